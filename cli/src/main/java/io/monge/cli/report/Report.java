package io.monge.cli.report;

import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Progress;
import io.monge.api.ProgressListener;
import io.monge.cli.write.Summary;
import io.monge.io.OutputFiles;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One command's page. It listens to the solve, collects pictures, and draws nothing unless it is written. */
public final class Report implements ProgressListener {
    private static final int CURVE_POINTS = 1000;
    private static final int FACTS = 80;
    private static final String STYLE = """
            body{margin:0 auto;max-width:1180px;padding:24px;background:#f4f6f8;color:#1c2630;font:15px/1.45 system-ui,sans-serif}
            header{background:white;border-radius:8px;border-left:6px solid #009e73;padding:16px 20px;margin-bottom:16px}
            header.stopped{border-color:#e69f00} header.infeasible{border-color:#d55e00}
            h1{font-size:24px;margin:2px 0 6px} h2{font-size:16px;margin:0} p{margin:2px 0 8px} header p{margin:0}
            small,section p,figcaption,th{color:#5a6773} section p,figcaption{font-size:13px}
            main{display:flex;flex-wrap:wrap;gap:16px}
            section{flex:1 1 460px;min-width:0;background:white;border-radius:8px;padding:16px 20px}
            section:has(figure+figure+figure){flex-basis:100%}
            section div{display:flex;flex-wrap:wrap;gap:14px;align-items:flex-start}
            svg{max-width:100%;height:auto;display:block} figure{margin:0;display:table} figcaption{display:table-caption;caption-side:bottom}
            table{border-collapse:collapse;width:100%;font-size:14px} th{text-align:left;font-weight:normal;min-width:8em}
            th,td{padding:3px 14px 3px 0;border-top:1px solid #e8ecf0;vertical-align:top} td{overflow-wrap:anywhere}
            ul{margin:0;padding-left:20px;font-size:14px} li.pruned,li.infeasible,li.repeated{color:#7b8792}
            h1,small,figcaption,li{overflow-wrap:anywhere} section>div{overflow-x:auto} figure{max-width:100%}
            th+th{min-width:0} th+th,td+td,td:first-child{overflow-wrap:break-word} section:has(td:nth-child(6)){flex-basis:100%}
            @media(max-width:600px){body{padding:6px} header,section{padding:12px 8px} h1{font-size:20px}}
            """;

    private final List<Supplier<List<Markup>>> pictures = new ArrayList<>();
    private final List<Progress> curve = new ArrayList<>();
    private long heard;
    private long before;
    private long last;
    private long stride = 1;

    /** An empty report. */
    public Report() {}

    /** Adds cards, to be drawn when the page is written. */
    public void add(Supplier<List<Markup>> cards) {
        pictures.add(cards);
    }

    @Override
    public synchronized void onProgress(Progress progress) {
        // A sub-problem counts its iterations from zero, and the curve strings them together.
        before += progress.iteration() < last ? last : 0;
        last = progress.iteration();
        if (heard++ % stride == 0) {
            curve.add(new Progress(progress.solver(), before + last, progress.error(), progress.elapsed()));
        }
        if (curve.size() == CURVE_POINTS) {
            List<Progress> thinned = IntStream.range(0, CURVE_POINTS / 2)
                    .mapToObj(k -> curve.get(2 * k))
                    .toList();
            curve.clear();
            curve.addAll(thinned);
            stride *= 2;
        }
    }

    /** The page for a finished command. */
    public OutputFiles.Content page(
            String command,
            List<String> inputs,
            Summary summary,
            List<String> notes,
            Outcome outcome,
            double tolerance) {
        List<Markup> cards = new ArrayList<>();
        pictures.forEach(picture -> cards.addAll(picture.get()));
        convergence(outcome, tolerance).ifPresent(cards::add);
        cards.add(Markup.card(
                "Details",
                "",
                Markup.table(Stream.of(
                                outcome.warnings().stream().map(warning -> List.of("warning", warning)),
                                summary.lines().stream()
                                        .filter(line -> !line.caption().isEmpty())
                                        .map(line -> List.of(line.caption(), line.text())),
                                notes.stream().map(note -> List.of("note", note)))
                        .flatMap(lines -> lines)
                        .limit(FACTS)
                        .toList())));
        String status = outcome.status().name().toLowerCase(Locale.ROOT);
        Markup body = Markup.element(
                "body",
                Markup.element(
                        "header class=?",
                        status,
                        Markup.element(
                                "small",
                                command + (inputs.isEmpty() ? "" : ": " + Messages.list(FileNames.shortened(inputs)))),
                        Markup.element("h1", summary.headline().orElseGet(() -> Verdict.headline(outcome))),
                        Markup.element(
                                "p", (summary.meaning() + " " + Verdict.explanation(outcome, tolerance)).strip())),
                Markup.element("main", cards));
        String page = """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                """ + Markup.element("title", command + ": " + status) + "<style>" + STYLE + "</style></head>\n"
                + body + "</html>\n";
        return out -> out.write(page.getBytes(StandardCharsets.UTF_8));
    }

    private synchronized Optional<Markup> convergence(Outcome outcome, double tolerance) {
        double certified = outcome.certificate().error();
        if (curve.stream().filter(step -> step.error() > 0).count() < 3 || !Double.isFinite(certified)) {
            return Optional.empty();
        }
        // A solver reports before its last step, so the curve is carried on to the error that was measured.
        double end = (double) Math.max(before + last + 1, outcome.effort().iterations());
        double measured = Math.max(Math.ulp(1.0), certified);
        Chart chart = new Chart("iteration", "error", true)
                .line(
                        "solver's estimate",
                        DoubleStream.concat(curve.stream().mapToDouble(Progress::iteration), DoubleStream.of(end))
                                .toArray(),
                        DoubleStream.concat(curve.stream().mapToDouble(Progress::error), DoubleStream.of(measured))
                                .toArray())
                .level("tolerance", tolerance)
                .key("certificate", Chart.COLOURS.get(1));
        chart.dot(end, measured, 5, Chart.COLOURS.get(1), Messages.number(certified, 2));
        return Optional.of(Markup.card(
                "Convergence",
                "The solver's running estimate of its error, which ends at the error measured on the answer. It jumps where the solver begins a new stage or start.",
                chart.draw()));
    }
}
