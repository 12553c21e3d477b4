package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as people keep them, where a silent guess would give a wrong plan. */
class SpreadsheetsTest {
    @TempDir
    Path work;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(work.resolve(name), content);
    }

    @Test
    void eachTableMayNameItsWeightsDifferently() throws IOException {
        Path depots = file("depots.csv", "name,x,stock\nA,0,10\n");
        Path shops = file("shops.csv", "name,x,order\nB,1,9\nC,2,1\n");
        assertThat(Ran.of("solve", depots, shops, "--weight-column", "stock,order", "--json")
                        .number("cost"))
                .isEqualTo(13);
        assertThat(Ran.of("solve", depots, shops, "--columns", "x", "--weight-column", "stock")
                        .err())
                .contains("shops.csv has no column 'stock'", "stock,NAME");
        assertThat(Ran.of("solve", depots, shops, "--weight-column", "stock,ordr")
                        .err())
                .contains("'ordr'");
    }

    @Test
    void amountsInACostTableAreNotTakenForCostsInSilence() throws IOException {
        Path freight = file("freight.csv", "plant,Leeds,York,Supply\nDerby,4,6,100\nHull,5,3,80\nDemand,90,90,\n");
        assertThat(Ran.of("solve", "--cost", freight).err())
                .contains("--source-weights")
                .doesNotContain("--drop-missing");
        assertThat(Ran.of("solve", "--cost", freight, "--drop-missing").err()).contains("warning", "--source-weights");
    }

    @Test
    void surveyWeightsKeepTheRespondentsLabels() throws IOException {
        Path people = file("people.csv", "respondent,sex\n7,f\n8,f\n9,m\n");
        Path targets = file("targets.csv", "variable,level,total\nsex,f,4\nsex,m,4\n");
        Ran.of("rake", people, "--targets", targets, "--label-column", "respondent", "--out", work.resolve("w.csv"));
        assertThat(Files.readAllLines(work.resolve("w.csv")).stream().skip(1).map(line -> line.charAt(0)))
                .containsExactly('7', '8', '9');
    }

    @Test
    void aFaultAmongTheCostsIsNotBlamedOnTheAmounts() throws IOException {
        Path costs = Files.writeString(work.resolve("gap.csv"), "depot,north,south,supply\nA,1,,5\nB,2,3,5\n");
        assertThat(Ran.of("solve", "--cost", costs).err()).contains("'south'");
    }

    @Test
    void placesOnAFlatMapAreToldOfKilometres() throws IOException {
        Path places = file("p.csv", "Latitude,Longitude\n60,10\n40,20\n");
        assertThat(Ran.of("solve", places, places).err()).contains("--metric haversine");
        assertThat(Ran.of("solve", places, places, "--metric", "haversine").err())
                .isEmpty();
    }
}
