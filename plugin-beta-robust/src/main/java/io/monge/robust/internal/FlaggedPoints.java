package io.monge.robust.internal;

import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Description;
import io.monge.robust.Outliers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A detection's verdicts, by the suspects' labels. */
final class FlaggedPoints {
    private final List<Outliers.Verdict> verdicts;
    private final List<Integer> flagged;
    private final LabelledPoints suspects;
    private final double[] scores;

    /** The suspects from the highest score down. */
    private final int[] ranked;

    FlaggedPoints(Outliers result, LabelledPoints suspects) {
        this.suspects = suspects;
        verdicts = result.verdicts();
        flagged = result.indices();
        scores = verdicts.stream().mapToDouble(Outliers.Verdict::score).toArray();
        ranked = Ranking.ascending(Arrays.stream(scores).map(score -> -score).toArray());
    }

    /** Describes them, and returns the table that has a row for each suspect. */
    Description.Exhibit describe(LabelledPoints clean, Description description) {
        Labels labels = suspects.labels();
        List<String> worst = Arrays.stream(ranked)
                .filter(j -> verdicts.get(j).isOutlier())
                .mapToObj(labels::get)
                .toList();
        description.headline(flagged.size() + " of " + scores.length + " suspect points are flagged");
        description.field("outliers", flagged);
        description.field("scores", scores);
        description.line(
                "outliers",
                flagged.size() + " of " + scores.length
                        + (worst.isEmpty() ? "" : ", by score: " + Messages.list(worst)));

        String disagreement = IntStream.range(1, ranked.length)
                        .anyMatch(rank -> verdicts.get(ranked[rank]).isOutlier()
                                && !verdicts.get(ranked[rank - 1]).isOutlier())
                ? " The verdict is the method's and not the score's: transport asks whether a point is too far in absolute terms, or crowded out by other suspects, while the score allows for how sparse the clean points are there. So a kept point can outscore a flagged one."
                : "";
        double least = Arrays.stream(scores).filter(score -> score > 0).min().orElse(1);
        double[][] places = new double[scores.length][];
        for (int rank = 0; rank < ranked.length; rank++) {
            places[ranked[rank]] = new double[] {
                rank + 1, Math.log10(Math.min(Math.max(least, scores[ranked[rank]]), Double.MAX_VALUE))
            };
        }
        description
                .points(
                        "Scores",
                        split(PointCloud.of(places), Labels.of(List.of("rank", "log10 of the score")))
                                .toList())
                .captioned(
                        "A score says how far a point is from the clean set. Above 0 on this scale, it is further out than nearly all the clean points."
                                + disagreement);
        if (!disagreement.isEmpty()) {
            description.line(
                    "scores",
                    "they rank the points; the verdict is the method's own, so a kept point can outscore a flagged one");
        }
        description.points(
                "Points",
                Stream.concat(
                                split(suspects.cloud(), suspects.axes()),
                                Stream.of(LabelledPoints.of("clean", clean.cloud(), clean.labels(), clean.axes())))
                        .toList());
        description.table(
                "Highest scores",
                List.of("point", "score", "verdict"),
                Arrays.stream(ranked)
                        .mapToObj(j -> List.of(
                                labels.get(j), scores[j], verdicts.get(j).isOutlier() ? "flagged" : "kept"))
                        .toList());
        return description
                .table(
                        "Verdicts",
                        List.of("point", "outlier", "score", "nearest_cost"),
                        IntStream.range(0, scores.length)
                                .mapToObj(j -> List.of(
                                        labels.get(j),
                                        verdicts.get(j).isOutlier(),
                                        scores[j],
                                        verdicts.get(j).nearestCost()))
                                .toList())
                .hidden();
    }

    /** The places of the kept points, and of the flagged ones, where there are any. */
    private Stream<LabelledPoints> split(PointCloud places, Labels axes) {
        return Stream.of(false, true).flatMap(outlier -> {
            int[] members = IntStream.range(0, scores.length)
                    .filter(j -> verdicts.get(j).isOutlier() == outlier)
                    .toArray();
            Labels labels = Labels.of(
                    Arrays.stream(members).mapToObj(suspects.labels()::get).toList());
            return members.length == 0
                    ? Stream.empty()
                    : Stream.of(LabelledPoints.of(outlier ? "flagged" : "kept", places.select(members), labels, axes));
        });
    }
}
