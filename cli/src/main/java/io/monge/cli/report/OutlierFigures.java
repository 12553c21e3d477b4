package io.monge.cli.report;

import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.PointCloud;
import io.monge.cli.write.Labels;
import io.monge.robust.OutlierDetection;
import io.monge.robust.Outliers;
import java.util.Arrays;
import java.util.List;

/** Pictures of an outlier detection. */
public final class OutlierFigures {
    private static final int LISTED = 15;

    private OutlierFigures() {}

    /** The ranked scores, the flagged points among the others, and the worst by name. */
    public static List<Markup> of(OutlierDetection problem, Outliers result, Labels labels, List<String> axes) {
        List<Outliers.Verdict> verdicts = result.verdicts();
        int[] ranked = Ranking.ascending(
                verdicts.stream().mapToDouble(verdict -> -verdict.score()).toArray());
        String kept = Chart.COLOURS.get(0);
        String flagged = Chart.COLOURS.get(1);
        Chart scores = new Chart("rank", "score", false).key("flagged", flagged).key("kept", kept);
        for (int rank : Projection.sample(ranked.length, Projection.POINTS)) {
            Outliers.Verdict verdict = verdicts.get(ranked[rank]);
            scores.dot(rank + 1, verdict.score(), 2.5, verdict.isOutlier() ? flagged : kept, labels.get(ranked[rank]));
        }
        PointCloud clean = problem.geometry().sources();
        PointCloud suspects = problem.geometry().targets();
        Projection projection = new Projection(axes, List.of(clean, suspects));
        Chart map = projection.chart().key("flagged", flagged).key("kept", kept).key("clean", Chart.GREY);
        projection.scatter(map, clean, i -> true, Labels.unnamed(clean.size()), Chart.GREY);
        projection.scatter(map, suspects, j -> !verdicts.get(j).isOutlier(), labels, kept);
        projection.scatter(map, suspects, j -> verdicts.get(j).isOutlier(), labels, flagged);
        return List.of(
                Markup.card(
                        "Scores",
                        result.indices().size() + " of " + verdicts.size() + " suspect points are flagged.",
                        scores.draw()),
                Markup.card("Points", "Large sets are sampled evenly.", map.draw()),
                Markup.card(
                        "Highest scores",
                        "",
                        Markup.table(Arrays.stream(ranked)
                                .limit(LISTED)
                                .mapToObj(j -> List.of(
                                        labels.get(j),
                                        Messages.number(verdicts.get(j).score(), 4),
                                        verdicts.get(j).isOutlier() ? "flagged" : "kept"))
                                .toList())));
    }
}
