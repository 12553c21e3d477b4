package io.monge.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.data.Column;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArrayCellsTest {
    @Test
    void cellsKeepEveryAxisAndTheMatrixStaysFlat() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Contents.npy(List.of(2, 3, 4), 2, 12, (i, out) -> Arrays.setAll(out, j -> 100 * i + 10 * (j / 4) + j % 4))
                .writeTo(file);
        Table table = DataFiles.create().read(new ByteArrayInputStream(file.toByteArray()), "counts.npy");
        List<Column> cells = table.cells();
        assertThat(cells).extracting(Column::name).containsExactly("axis0", "axis1", "axis2", "value");
        double[][] columns = cells.stream().map(Column::numbers).toArray(double[][]::new);
        assertThat(columns[3]).hasSize(24).isSorted().doesNotHaveDuplicates();
        for (int k = 0; k < 24; k++) {
            assertThat(columns[3][k]).isEqualTo(100 * columns[0][k] + 10 * columns[1][k] + columns[2][k]);
        }
        assertThat(table.matrix().values().columns()).isEqualTo(12);
    }
}
