package io.monge.maps;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.List;

/**
 * Transport that uses the sources' class labels, so that a classifier trained on the moved sources suits the targets. Each
 * of ten rounds solves the transport with a surcharge on the classes that sent little to a target in the round before,
 * which leads each target to draw on one class. The result claims only to be completed. Immutable.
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
     * Adapts a transport without constraints, best an entropic one.
     *
     * @param labels each source's class
     * @param strength in the costs' units: a class with the share s of a target pays {@code strength / (2 sqrt(s + 0.001))}
     */
    public static DomainAdaptation of(Transport transport, List<?> labels, double strength) {
        if (labels.size() != transport.geometry().rows()) {
            throw new InvalidInputException("there are " + labels.size() + " labels for "
                    + transport.geometry().rows() + " sources; give one each");
        } else if (!(strength >= 0 && Double.isFinite(strength))) {
            throw new InvalidInputException("the strength is " + strength + "; give a finite number of 0 or more");
        } else if (!transport.constraints().isEmpty()) {
            throw new InvalidInputException("domain adaptation takes no constraints; leave them out");
        }
        List<?> distinct = labels.stream().distinct().toList();
        return new DomainAdaptation(
                transport, labels.stream().mapToInt(distinct::indexOf).toArray(), strength);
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
