package io.monge.bridge;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.data.Column;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import java.util.Arrays;
import java.util.List;

/**
 * Survey weights: the nearest to the starting weights that give each group of respondents its known total. It minimises
 * {@code sum start * f(weight / start)} for a divergence f. A table of any number of dimensions is raked likewise, with a
 * row for each cell and its count as the start. Immutable.
 */
public final class Rake implements Problem<RakeResult> {
    private final List<Column> respondents;
    private final List<Target> targets;
    private final double[] start;
    private final Regularizer divergence;
    private final Interval bounds;

    private Rake(
            List<Column> respondents, List<Target> targets, double[] start, Regularizer divergence, Interval bounds) {
        this.respondents = respondents;
        this.targets = targets;
        this.start = start;
        this.divergence = divergence;
        this.bounds = bounds;
    }

    /** Classical raking, from weights of 1. A variable whose targets add up to about 1 is taken to have shares. */
    public static Rake of(List<Column> respondents, List<Target> targets) {
        if (respondents.isEmpty() || respondents.get(0).size() == 0 || targets.isEmpty()) {
            throw new InvalidInputException("there is nothing to rake; give at least one respondent and one target");
        }
        double[] ones = new double[respondents.get(0).size()];
        Arrays.fill(ones, 1);
        if (respondents.stream().anyMatch(column -> column.size() != ones.length)) {
            throw new InvalidInputException("the columns differ in length; give each a value for every respondent");
        }
        return new Rake(List.copyOf(respondents), List.copyOf(targets), ones, Divergences.kl(), Interval.ALL);
    }

    /** From these weights. One of zero stays zero. */
    public Rake startingFrom(double[] weights) {
        if (weights.length != start.length) {
            throw new InvalidInputException("there are " + weights.length
                    + " starting weights; give one for each of the " + start.length + " respondents");
        }
        for (int i = 0; i < weights.length; i++) {
            if (!(weights[i] >= 0 && Double.isFinite(weights[i]))) {
                throw new InvalidInputException("the starting weight of row " + i + " (from 0) is "
                        + (Double.isNaN(weights[i]) ? "missing" : Messages.number(weights[i]))
                        + "; give a finite number of 0 or more");
            }
        }
        return new Rake(respondents, targets, weights.clone(), divergence, bounds);
    }

    /** With another of the {@link Divergences}. */
    public Rake withDivergence(Regularizer function) {
        return new Rake(respondents, targets, start, function, bounds);
    }

    /** With limits on each weight's ratio to its start. */
    public Rake withBounds(double low, double high) {
        return new Rake(respondents, targets, start, divergence, new Interval(low, high));
    }

    /** The respondents' columns. */
    public List<Column> respondents() {
        return respondents;
    }

    /** The targets as given. */
    public List<Target> targets() {
        return targets;
    }

    /** A copy of the starting weights. */
    public double[] start() {
        return start.clone();
    }

    /** The function f. */
    public Regularizer divergence() {
        return divergence;
    }

    /** The limits on the ratios. */
    public Interval bounds() {
        return bounds;
    }

    @Override
    public RakeResult unanswered(Outcome outcome) {
        return RakeResult.of(outcome, null, List.of());
    }

    /**
     * What one group's weights must add up to.
     *
     * @param variable a column's name
     * @param level the group's value in that column
     * @param total a count or a share
     */
    public record Target(String variable, String level, double total) {
        /** Refuses a total that is negative or not finite. */
        public Target {
            if (!(total >= 0 && Double.isFinite(total))) {
                throw new InvalidInputException("the target of " + variable + "=" + level + " is "
                        + Messages.number(total) + "; give a number of 0 or more");
            }
        }
    }
}
