package io.monge.gromov;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The average of several graphs or shapes: the structure of a given size whose mean square loss to them, once aligned, is
 * least. Members weigh the same within each structure. The answer is stationary.
 *
 * @param structures what to average; they may differ in size
 * @param size the number of members of the average
 */
public record StructureBarycenter(List<Structure> structures, int size) implements Problem<StructureBarycenter.Mean> {
    /** Copies the list. */
    public StructureBarycenter {
        structures = List.copyOf(structures);
        if (structures.isEmpty() || size < 1) {
            throw new InvalidInputException("there is no average of " + structures.size() + " structures with " + size
                    + " members; give at least one of each");
        }
    }

    @Override
    public Mean unanswered(Outcome outcome) {
        return new Mean(null, List.of(), outcome);
    }

    /**
     * The average.
     *
     * @param found its relations; null where there is no answer
     * @param plans how its members, as rows, match those of each structure
     * @param outcome the verdict, whose cost is the mean loss
     */
    public record Mean(@Nullable Matrix found, List<Plan> plans, Outcome outcome) implements Result {
        /** The average's relations. */
        public Matrix relations() {
            return outcome.require(found);
        }
    }
}
