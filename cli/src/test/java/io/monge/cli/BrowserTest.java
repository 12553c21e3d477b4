package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens every command's report in Chromium, wide and narrow, and measures whether anything is cut off. */
@Tag("slow")
class BrowserTest {
    private static final String MEASURE = """
        <script>onload = () => {
          const faults = [];
          for (const frame of document.querySelectorAll('iframe')) {
            const page = frame.contentDocument, where = frame.name + ' at ' + frame.width + ': ';
            if (!page.querySelector('h1') || /^Solved/.test(page.querySelector('h1').textContent)) faults.push(where + 'no answer in the title');
            if (page.documentElement.scrollWidth > frame.width) faults.push(where + 'the page scrolls sideways');
            for (const text of page.querySelectorAll('svg text')) {
              const box = text.getBoundingClientRect(), room = text.ownerSVGElement.getBoundingClientRect();
              if (box.left < room.left - 2 || box.right > room.right + 2 || box.top < room.top - 2 || box.bottom > room.bottom + 2)
                faults.push(where + text.textContent + ' is cut off');
            }
          }
          document.body.textContent = 'measured ' + frames.length + ' pages; faults: [' + faults.join('; ') + ']';
        }</script>
        """;

    @TempDir
    Path work;

    @Test
    void noReportIsCutOff() throws IOException, InterruptedException {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "Chromium is not on the PATH");
        List<String> lines = new ArrayList<>(Examples.ofSolvingCommands());
        Path places = Files.writeString(
                work.resolve("places.csv"),
                "place,lat,lon\nWWWW Mühlenweg am Oberen Marktplatz 12,51.50001,-0.12001\n東京都千代田区丸の内一丁目,51.50002,-0.12003\n");
        lines.add("monge solve \"" + places + "\" \"" + places + "\" --metric haversine --epsilon 0.001");
        StringBuilder page = new StringBuilder("<!DOCTYPE html><meta charset=utf-8>" + MEASURE);
        for (String line : lines) {
            Examples.run(line + " --report page.html", work);
            String report = Files.readString(work.resolve("page.html"))
                    .replace("&", "&amp;")
                    .replace("\"", "&quot;");
            for (int width : new int[] {1200, 360}) {
                page.append("<iframe name=%s width=%s srcdoc=\"%s\"></iframe>"
                        .formatted(line.split(" ", -1)[1], width, report));
            }
        }
        assertThat(rendered(chromium.get(), Files.writeString(work.resolve("all.html"), page)))
                .contains("measured " + 2 * lines.size() + " pages; faults: []");
    }

    private String rendered(Path chromium, Path page) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + work.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            command.add(1, "--no-sandbox");
        }
        Path out = work.resolve("out.html");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
        } finally {
            browser.destroyForcibly();
        }
        String dom = Files.readString(out);
        return dom.substring(Math.max(0, dom.indexOf("<body")), Math.min(dom.length(), dom.indexOf("<body") + 3000));
    }
}
