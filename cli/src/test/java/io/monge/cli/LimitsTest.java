package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Quotas and ranges from files. Two northern depots are cheap for the market, and the southern one is dear. */
class LimitsTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Ran solve(Object... more) throws IOException {
        return Ran.of(Stream.concat(
                        Stream.of(
                                "solve",
                                "--json",
                                "--cost",
                                file("cost.csv", "depot,market,kiosk\nA,1,4\nB,2,3\nC,5,1\n"),
                                "--source-weights",
                                file("stock.csv", "depot,stock\nA,10\nB,10\nC,30\n"),
                                "--target-weights",
                                file("need.csv", "shop,need\nmarket,18\nkiosk,7\n")),
                        Stream.of(more))
                .toArray());
    }

    private String quota(String groups, String limits) throws IOException {
        return "quota:target-groups=each,source-groups=" + file("groups.csv", groups) + ",file="
                + file("limits.csv", limits);
    }

    @Test
    void groupsAreMatchedByLabelAndThePriceIsReported() throws IOException {
        assertThat(solve("--source-range", "0,1").number("cost")).isEqualTo(10 + 16 + 7);
        Ran limited = solve(
                "--source-range",
                "0,1",
                "--constraint",
                quota(
                        "depot,region\nC,south\nA,north\nB,north\n",
                        "source,target,min,max\nnorth,market,,15\nsouth,*,1,\n"));
        assertThat(limited.number("cost")).isCloseTo(10 + 10 + 15 + 7, within(1e-7));
        assertThat(limited.out()).contains("\"condition\":\"north to market\",\"binds\":true");
        assertThat(limited.number("price")).isCloseTo(-3, within(1e-5));
    }

    @Test
    void limitsMayBeFilesOfAmounts() throws IOException {
        Path least = file("least.csv", "depot,least\nC,12\nA,0\nB,0\n");
        assertThat(solve("--source-range", least + ",1").number("cost")).isEqualTo(10 + 6 + 25 + 7);
    }

    @Test
    void whatCannotBeMetOrReadIsSaid() throws IOException {
        Ran tooMuch = solve("--source-range", "1,2");
        assertThat(tooMuch.code()).isEqualTo(3);
        assertThat(tooMuch.out()).contains("must send 50 to 100", "must receive 25 to 25");
        assertThat(solve("--source-range", "0,1", "--target-range", "0,1").err())
                .contains("nothing moves");
        assertThat(solve(
                                "--source-range",
                                "0,1",
                                "--constraint",
                                quota("depot,region\nA,north\nB,north\n", "source,target,max\n*,*,9\n"))
                        .err())
                .contains("no group for the source C");
        assertThat(solve(
                                "--source-range",
                                "0,1",
                                "--constraint",
                                quota("depot,region\nA,north\nB,north\nC,south\n", "source,target,max\nnorht,*,9\n"))
                        .err())
                .contains("norht", "north");
    }
}
