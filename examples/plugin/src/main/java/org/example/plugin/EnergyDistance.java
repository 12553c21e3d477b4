package org.example.plugin;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.geometry.PointCloud;
import java.util.List;

/**
 * How different two samples are, by Székely's energy distance {@code 2 E|x - y| - E|x - x'| - E|y - y'|}, with each
 * distance raised to a power. It is zero only between equal distributions. Java callers build this problem directly.
 *
 * @param first one sample
 * @param second the other
 * @param power between 0 and 2
 */
public record EnergyDistance(PointCloud first, PointCloud second, double power)
        implements Problem<EnergyDistance.Answer> {

    /** Refuses a power at which the distance could vanish between different samples. */
    public EnergyDistance {
        if (!(power > 0 && power < 2)) {
            throw new InvalidInputException("the power is " + power + "; give a number between 0 and 2");
        }
    }

    @Override
    public Answer unanswered(Outcome outcome) {
        return new Answer(List.of(), outcome);
    }

    /**
     * The distance, which is the certificate's objective.
     *
     * @param remoteness for each point of the second sample, how much further it is from the first than from its own
     * @param outcome how the run ended
     */
    public record Answer(List<Double> remoteness, Outcome outcome) implements Result {}
}
