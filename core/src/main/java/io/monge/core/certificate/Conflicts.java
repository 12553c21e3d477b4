package io.monge.core.certificate;

import io.monge.api.Obstacle;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import java.util.List;
import java.util.stream.Collectors;

/** The wording of infeasibility that duality has proved. */
public final class Conflicts {
    private Conflicts() {}

    /** The obstacle for a proof that rests on the given sets, and perhaps on the bounds among all the constraints. */
    public static Obstacle among(List<? extends ConvexSet> atFault, List<? extends ConvexSet> all) {
        String names = atFault.stream().map(set -> "'" + set.name() + "'").collect(Collectors.joining(" and "));
        String bounds =
                EntryBounds.among(all).map(set -> " within " + set.name()).orElse("");
        return Obstacle.of("no plan with these margins" + bounds + (atFault.isEmpty() ? " exists" : " meets " + names)
                + "; relax the constraint or change the weights");
    }
}
