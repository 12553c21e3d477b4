package io.monge.cli.command;

import io.monge.api.InvalidInputException;
import io.monge.cli.problem.MarginOptions;
import io.monge.cli.problem.TransportOptions;
import io.monge.cli.run.Session;
import io.monge.cli.write.Summary;
import io.monge.io.Contents;
import io.monge.lowrank.FactoredPlan;
import io.monge.lowrank.LowRankTransport;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code monge solve} for a plan of low rank. */
final class RankOptions {
    @Option(
            names = "--rank",
            paramLabel = "R",
            description = "Send all mass through at most R hubs: for many points in many dimensions.")
    @Nullable
    Integer rank;

    @Option(names = "--seed", paramLabel = "N", description = "With --rank: chooses the start (default: 0).")
    @Nullable
    Long seed;

    @Option(
            names = "--hubs",
            paramLabel = "FILE",
            description = "With --rank: write each point's mass in each hub, as .csv.")
    @Nullable
    Path hubs;

    void requireRankForTheRest() {
        if (rank == null && (seed != null || hubs != null)) {
            throw new InvalidInputException("--seed and --hubs are for a plan of low rank; add --rank R, or drop them");
        }
    }

    LowRankTransport problem(Session session, TransportOptions.Loaded loaded, MarginOptions margins, int most) {
        if (loaded.regularization().isPresent() || !loaded.constraints().isEmpty()) {
            throw new InvalidInputException("--rank takes no --epsilon and no --constraint; drop those, or drop it");
        }
        session.outputs.claim("--hubs", hubs, Session.recordsOr());
        LowRankTransport problem = margins.isUnbalanced()
                ? LowRankTransport.unbalanced(
                        loaded.geometry(), loaded.margins(), most, margins.strengths()[0], margins.strengths()[1])
                : LowRankTransport.of(loaded.geometry(), loaded.balancedMargins(), most);
        return seed == null ? problem : problem.withSeed(seed);
    }

    void describe(FactoredPlan plan, TransportOptions.Loaded loaded, Summary summary, Session session) {
        summary.add(
                "rank",
                "hubs in use",
                Arrays.stream(plan.hubTotals()).filter(mass -> mass > 0).count());
        summary.line(
                "meaning",
                "the gap is to a local optimum at this rank; the exact plan, without --rank, can cost much less");
        session.outputs.add(
                hubs,
                path -> Contents.records(path, List.of("side", "point", "hub", "mass"), writer -> {
                    plan.sourceFactor()
                            .forEachStored((i, hub, mass) -> writer.accept(
                                    List.of("source", loaded.rows().get(i), hub, mass)));
                    plan.targetFactor()
                            .forEachStored((j, hub, mass) -> writer.accept(
                                    List.of("target", loaded.columns().get(j), hub, mass)));
                }));
    }
}
