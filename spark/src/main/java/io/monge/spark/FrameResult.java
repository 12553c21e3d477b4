package io.monge.spark;

import io.monge.api.Outcome;
import io.monge.api.Result;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** An answer as a DataFrame, with its outcome and certificate. */
public final class FrameResult implements Result {
    private final @Nullable Dataset<Row> frame;
    private final Outcome outcome;

    FrameResult(@Nullable Dataset<Row> frame, Outcome outcome) {
        this.frame = frame;
        this.outcome = outcome;
    }

    static FrameResult unanswered(Outcome outcome) {
        return new FrameResult(null, outcome);
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** Whether there is an answer; an infeasible problem has none, nor has a run stopped before it had one. */
    public boolean hasFrame() {
        return frame != null;
    }

    /**
     * The answer.
     *
     * @throws IllegalStateException if there is none
     */
    public Dataset<Row> frame() {
        return outcome.require(frame);
    }
}
