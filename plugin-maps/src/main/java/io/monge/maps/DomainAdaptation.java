package io.monge.maps;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.List;

/**
 * Transport that uses the sources' class labels, so that a classifier trained on the moved sources suits the targets. Each
 * of ten rounds solves the transport again, with a surcharge on sending a class to a target whose nearest targets got
 * little of it in the round before. So each cluster of targets comes to draw on one class. The result claims only to be
 * completed. Immutable.
 */
public final class DomainAdaptation implements Problem<TransportResult> {
    private final Transport transport;
    private final int[] classes;
    private final double strength;

    private DomainAdaptation(Transport transport, int[] classes, double strength) {
        this.transport = transport;
        this.classes = classes;
        this.strength = strength;
    }

    /**
     * Adapts a transport between points, without constraints, at a strength of 4.
     *
     * @param labels each source's class
     */
    public static DomainAdaptation of(Transport transport, List<?> labels) {
        if (labels.size() != transport.geometry().rows()) {
            throw new InvalidInputException("there are " + labels.size() + " labels for "
                    + transport.geometry().rows() + " sources; give one each");
        } else if (transport.geometry().points().isEmpty()) {
            throw new InvalidInputException(
                    "domain adaptation needs to know which targets are neighbours; give points");
        } else if (!transport.constraints().isEmpty()) {
            throw new InvalidInputException("domain adaptation takes no constraints; leave them out");
        }
        List<?> distinct = labels.stream().distinct().toList();
        return new DomainAdaptation(
                transport, labels.stream().mapToInt(distinct::indexOf).toArray(), 4);
    }

    /** A class that has the share s of a target's neighbourhood pays {@code strength * (1 - s)} mean costs to go there. */
    public DomainAdaptation withStrength(double weight) {
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new InvalidInputException("the strength is " + weight + "; give a finite number of 0 or more");
        }
        return new DomainAdaptation(transport, classes, weight);
    }

    /** The transport without labels. */
    public Transport transport() {
        return transport;
    }

    /** Each source's class, numbered from 0 in the order of first appearance. */
    public int[] classes() {
        return classes.clone();
    }

    /** The weight of the labels. */
    public double strength() {
        return strength;
    }

    @Override
    public TransportResult unanswered(Outcome outcome) {
        return transport.unanswered(outcome);
    }
}
