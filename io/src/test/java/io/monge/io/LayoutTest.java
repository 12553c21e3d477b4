package io.monge.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Column;
import io.monge.api.data.LabelledPoints;
import io.monge.io.options.ReadOptions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each row and column is taken for, and what the user is told of it. */
class LayoutTest {
    private static final double[][] VALUES = {{3, 7}, {6, 2}};

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            plant,201,202|p,3,7|q,6,2                                => was read as a header
            town,1999,1990|p,3,7|q,6,2                               => was read as a header
            1999,2000|3,7|6,2                                        => was read as a header
            name,size,2020|p,3,7|q,6,2                               => was read as a header
            q,25%,75%|p,3,7|q,6,2                                    => was read as a header
            ,11,12|5,3,7|9,6,2                                       =>
            k,2023-01-01,2023-02-01|p,3,7|q,6,2                      =>
            k,u,v,Sum|p,3,7,10|q,6,2,8|Grand total,9,9,18            => totals in column Sum
            k,All ages,u,v|Total,18,9,9|p,10,3,7|q,8,6,2             => totals in row 'Total'
            k,u,v|p,3,7|q,6,2||Notes|1. Rounded, see page 4          => below the data
            k,u,v|p,3,7|q,6,2|Source: the census, 2021               => below the data
            k,u,v|p,3,7|q,6,2|* provisional                          => below the data
            k,u,v|North:|p,3,7||South|q,6,2                          => skipped line 5
            Table 4|Year,2021||k,u,v|p,3,7|q,6,2                     => skipped line 2
            Title|,,k,u,v|,,p,3,7|,,q,6,2                            => skipped line 1
            k,u,,v|p,3,,7|q,6,,2                                     =>
            k,u,v|,kg,m/s|p,3,7|q,6,2                                => units
            k,u,v|,(thousands),(thousands)|p,3,7|q,6,2               => units
                        ,2020,2021|k,n,n|p,3,7|q,6,2                             => units
            ,men,women|k,size,size|p,3,7|q,6,2                       => units
            k,,|,u,v|p,3,7|q,6,2                                     => skipped line 1
            iso,land,u,v,why|A1,p,3,7,|B2,q,6,2,new                  => left out the text in column land, why
            k,u,v|p,€3,£7.00|q,6,£2.00                               => different currencies
            k,u,v|p,3 [p],7*|q,6,2(r)                                => footnote marks
            k,u,v|p,300%,700%|q,600%,200%                            => fractions
            k\\tu\\tv|Bay 1\\t3\\t7|Bay 2\\t6\\t2                          =>
            shopId,u,v|17,3,7|4,6,2                                  => 'shopId' was read as labels
            k,u,owner_id,v|p,3,55,7|q,6,55,2                         => identifiers in column owner_id
            area,u,v|01001,3,7|36061,6,2                             => 'area' was read as labels
            rownames,u,v|8,3,7|5,6,2                                 => read as labels
            `#,u,v|1,3,7|2,6,2`                                      => read as labels
            day,u,v|2024-01-30,3,7|2024-01-31,6,2                    =>
            """)
    void theDataIsFoundAndTheRestIsNoted(String text, String note) {
        Read read = Read.of(text.replace("\\t", "\t"));
        assertThat(read.table().matrix().values().toArray()).isDeepEqualTo(VALUES);
        assertThat(read.points()).isDeepEqualTo(VALUES);
        if (note == null) {
            assertThat(read.notes()).isEmpty();
        } else {
            assertThat(read.said()).contains(note);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            a,1,2|b,3,5|c,4,7                  => 3
            0,1|2,3|4,5                        => 3
            2020,2021|2019,2018|2001,2002      => 3
            k,u|p,1|q,2|Total Oil,9            => 3
            k,u|p,5|q,2|All Saints,4           => 3
            x,Total|1,1|2,2                    => 2
            id|1|2|3                           => 3
                        k,u|a,1|b,1|ALL,2|c,3|ALL,9|ALL,8  => 6
            t,x|0,5|1,6|2,7                     => 3
            """)
    void dataThatOnlyResemblesAHeaderOrATotalStays(String text, int rows) {
        assertThat(Read.of(text).points()).hasNumberOfRows(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            k,u,v|p,..,..|q,3,7|r,6,2          => line 2, column 2 .*missing
            k,u,v|p,,|q,3,7|r,6,2              => line 2, column 2 .*missing
            k,u,v|p,3,7|q,,|r,6,2              => line 3, column 2 .*missing
            k,u,v|p,3,7|r,6,2|q,,              => line 4, column 2 .*missing
                        k,t,u|p,a,3|q,died in the Bay of Biscay,|r,c,6 => line 3, column 3 .*missing
            k,u,v|p,3,7|q,6,[c]                 => line 3, column 3 .*missing
            1.5|2.5|oops                       => line 3.*oops
            u,v|3,7|6,2||u,v|1,1               => line 5
            u|10%|0.2                          => line 3.*unit
            u|$1|€2                            => line 3.*unit
            a,b|c,d                            => no column of numbers
            """)
    void whatCouldBeALostValueIsRefused(String text, String message) {
        assertThatThrownBy(() -> Read.of(text).points())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageFindingMatch(message)
                .hasMessageNotContaining("--");
    }

    @Test
    void aDoubtNamesTheSettingThatSettlesIt() {
        assertThat(Read.of("0|0.5|1.5").said()).contains("read as data", "withHeader(true)");
        assertThat(Read.of("k;n|p;2.500|q;1.250").said()).contains("2.5 or 2500", "withDecimalMark");
        assertThat(Read.of("k,2020,2021|p,3,7", ReadOptions.defaults().withHeader(false))
                        .points())
                .hasNumberOfRows(2);
        assertThat(Read.of("k,u|p,1|q,2|Total,3", ReadOptions.defaults().keepingTotals())
                        .points())
                .hasNumberOfRows(3);
        assertThat(Read.of("0|0.5", ReadOptions.defaults().spelledBy(setting -> "<" + setting + ">"))
                        .said())
                .contains("<HEADER>");
    }

    @Test
    void subtotalsAndMeansBesideATotalGoToo() {
        Read read = Read.of("k,n,age|a,1,30|b,2,40|North total,3,37|c,4,20|d,5,22|South total,9,21|Total,12,25");
        assertThat(read.table().points().labels().names()).containsExactly("a", "b", "c", "d");
    }

    @Test
    void incompleteRowsAreDroppedOnRequestAndOnlyForColumnsInUse() {
        ReadOptions dropping = ReadOptions.defaults().droppingIncompleteRows();
        Read read = Read.of("u,v,w|3,7,NA|1,,5|6,2,5|NA,1,1", dropping);
        LabelledPoints points = PointColumns.named(List.of("u", "v"))
                .read(List.of(read.table()))
                .get(0);
        assertThat(points.cloud().coordinates().toArray()).isDeepEqualTo(VALUES);
        assertThat(points.labels().names()).containsExactly("0", "2");
        assertThat(read.said()).contains("left out 2 of 4 rows");
        assertThat(Read.of("10|20|30|40", dropping).table().weights(points.labels()))
                .containsExactly(10, 30);
        assertThatThrownBy(() -> Read.of("u,v|3,7|1,oops|6,2", dropping).points())
                .hasMessageContaining("oops");
    }

    @Test
    void aTableOfWordsAloneHasColumns() {
        List<Column> columns = Read.of("age group,tier|18 to 30,none|31 to 60,NA|over 60,gold")
                .table()
                .columns();
        assertThat(columns).extracting(Column::name).containsExactly("age group", "tier");
        assertThat(columns.get(1).texts()).containsExactly("none", "", "gold");
    }
}
