package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.cli.sample.EchoPlugin;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin in a folder brings a command. */
class KindCommandTest {
    @TempDir
    Path work;

    private Path plugins;
    private Path query;
    private Path other;

    @BeforeEach
    void packThePlugin() throws Exception {
        plugins = Files.createDirectory(work.resolve("plugins"));
        Path classes = Path.of(EchoPlugin.class.getResource("EchoPlugin.class").toURI())
                .getParent();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(plugins.resolve("echo.jar")));
                Stream<Path> files = Files.list(classes)) {
            for (Path file : files.toList()) {
                jar.putNextEntry(new JarEntry("io/monge/cli/sample/" + file.getFileName()));
                Files.copy(file, jar);
            }
            jar.putNextEntry(new JarEntry("META-INF/services/io.monge.api.spi.Plugin"));
            jar.write(EchoPlugin.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        query = file("query.csv", "name,x,y\np,0,0\nq,10,1\n");
        other = file("other.csv", "name,y,x\nr,0,1\ns,3,10\n");
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(work.resolve(name), content);
    }

    private Ran echo(Object... more) {
        return Ran.of(Stream.concat(Stream.of("echo", query, other, "--plugin-dir", plugins, "--json"), Stream.of(more))
                .toArray());
    }

    @Test
    void aFolderMayHaveACommandsName() {
        assertThat(Ran.of("--plugin-dir", "plugins", "--help").err()).doesNotContain("Expected parameter");
    }

    @Test
    void aSwitchThatIsOnByDefaultCanBeTurnedOff() {
        assertThat(echo().out()).contains("\"polite\":true");
        assertThat(echo("--no-polite").out()).contains("\"polite\":false");
    }

    @Test
    void pointsAreMatchedAndTheAnswerIsDescribed() throws IOException {
        Ran ran = echo(
                "--loud",
                "--plan",
                work.resolve("plan.csv"),
                "--points",
                work.resolve("points.csv"),
                "--report",
                work.resolve("page.html"));
        assertThat(ran.number("cost")).isEqualTo((1 + 2) / 2.0);
        assertThat(ran.out())
                .contains(
                        "\"claim\":\"optimal\"",
                        "\"given\":[3,null,[1]]",
                        "\"columns\":[\"x\",\"y\"]",
                        "\"warnings\":[\"it is loud\"]");
        assertThat(work.resolve("plan.csv")).hasContent("source,target,mass\np,r,0.5\nq,s,0.5");
        assertThat(work.resolve("points.csv")).hasContent("point,x,y\nr,1.0,0.0\ns,10.0,3.0");
        assertThat(Files.readString(work.resolve("page.html")))
                .contains("1 others</h1>", "Flows", "Moves")
                .doesNotContain("<b>");
        assertThat(Ran.of("--plugin-dir", plugins, "echo", query, other, query).out())
                .startsWith("<b>2 others");
    }

    @Test
    void matricesAndWeightsAreLinedUpByLabel() throws IOException {
        Ran ran = echo(
                "--cost",
                file("cost.csv", "name,s,r\nq,1,50\np,70,2\n"),
                "--mass",
                file("mass.csv", "name,w\nq,3\np,1\n"));
        assertThat(ran.number("cost")).isEqualTo(2 + 2 * 1 + 50);
        Ran infeasible = echo("--constraint", "capacity:max=0.1");
        assertThat(infeasible.code()).isEqualTo(3);
        assertThat(infeasible.out()).contains("rowsAtFault", "\"claim\":null").doesNotContain("headline");
    }

    @Test
    void tablesKeepTheirTextAndPicturesTheirColours() throws IOException {
        BufferedImage photo = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
        photo.setRGB(0, 0, 0xff102030);
        photo.setRGB(1, 0, 0x80ff0000);
        ImageIO.write(photo, "png", work.resolve("photo.png").toFile());
        Ran ran = echo(
                "--survey", file("survey.csv", "age,tier\n30,gold\n,basic\n50,\n60,gold\n70,gold\n"),
                "--apart", file("apart.csv", "a,b,c\n1,2,3\n"),
                "--photo", work.resolve("photo.png"),
                "--copy", work.resolve("copy.png"),
                "--report", work.resolve("page.html"));
        assertThat(ran.out())
                .contains("\"apart\":3", "[[30.0,null,50.0,60.0,70.0],[\"gold\",\"basic\",\"\",\"gold\",\"gold\"]]");
        assertThat(ImageIO.read(work.resolve("copy.png").toFile()).getRGB(0, 0, 2, 1, null, 0, 2))
                .containsExactly(0xff102030, 0x80ff0000);
    }

    @Test
    void badUsageIsRefusedBeforeAnythingIsWritten() {
        assertThat(echo("--top", 0).err()).contains("'top' cannot be '0'", "above 0");
        assertThat(echo("--topp", 1).err()).contains("'--top'");
        assertThat(echo("--plan", work.resolve("plan.png")).err()).contains(".npy");
        assertThat(echo("--apart", other, "--points", other).err()).contains("one of the inputs");
        assertThat(Ran.of("echo", query, "--plugin-dir", plugins).err()).contains("OTHERS");
        assertThat(Ran.of("echo", query, other).err()).contains("unknown command 'echo'");
        assertThat(work.toFile().list()).containsExactlyInAnyOrder("plugins", "query.csv", "other.csv");
    }

    @Test
    void itIsInTheHelpTheListAndTheCompletion() {
        assertThat(Ran.of("echo", "--help", "--plugin-dir", plugins).out())
                .contains(
                        "100% of the", "How many (default: 3).", "--columns", "--time-limit", "monge echo a.csv b.csv");
        assertThat(Ran.of("plugins", "--plugin-dir", plugins).out())
                .contains("Say what was given. [echoes (echo.jar)]");
        assertThat(Ran.of("completion", "--plugin-dir", plugins).out()).contains("_picocli_monge_echo", "--survey");
        Ran help = Ran.of("--plugin-dir", plugins, "--help");
        assertThat(help.out()).contains("echo", "bridge").doesNotContain("clash", "twice");
        assertThat(help.err()).contains("'solve' of echoes", "'clash' of echoes", "uses the name 'loud' twice");
    }
}
