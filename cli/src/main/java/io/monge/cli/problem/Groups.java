package io.monge.cli.problem;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Column;
import io.monge.api.data.Labels;
import io.monge.cli.run.InputFiles;
import io.monge.io.DataFiles;
import io.monge.io.Table;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the group of each source, or of each target. */
record Groups(InputFiles files, @Nullable Table own, Labels lines, String side) {
    /** From a column of the side's own table; from a file whose last column has them; or each line by itself. */
    List<String> named(String name) {
        if (own != null && own.has(name)) {
            return checked(
                    own.columns().stream()
                            .filter(column -> column.name().equalsIgnoreCase(name))
                            .findFirst()
                            .orElseThrow()
                            .texts(),
                    "the column '" + name + "'");
        } else if (name.equals("each")) {
            return IntStream.range(0, lines.size()).mapToObj(lines::get).toList();
        } else if (!Files.exists(DataFiles.fileOf(InputFiles.pathOf(name)))) {
            throw new InvalidInputException("'" + name + "' is no column of the " + side
                    + "s and no file; name a column, a file of labels and groups, or 'each'");
        }
        List<Column> table = files.read(name).columns();
        List<String> groups = table.get(table.size() - 1).texts();
        if (table.size() == 1 || !lines.areMeaningful()) {
            return checked(groups, name);
        }
        List<String> labels = table.get(0).texts();
        Map<String, String> byLabel = new HashMap<>();
        for (int k = 0; k < labels.size(); k++) {
            if (!byLabel.computeIfAbsent(labels.get(k), any -> "").isEmpty()) {
                throw new InvalidInputException(
                        name + " lists '" + labels.get(k) + "' twice; give each " + side + " one group");
            }
            byLabel.put(labels.get(k), groups.get(k));
        }
        return checked(
                lines.names().stream()
                        .map(label -> byLabel.getOrDefault(label, ""))
                        .toList(),
                name);
    }

    private List<String> checked(List<String> groups, String origin) {
        if (groups.size() != lines.size()) {
            throw new InvalidInputException(origin + " has " + groups.size() + " groups for " + lines.size() + " "
                    + side + "s; give one for each, or a file of labels and groups");
        } else if (groups.contains("")) {
            throw new InvalidInputException(
                    origin + " has no group for the " + side + " " + lines.get(groups.indexOf("")) + "; give it one");
        }
        return groups;
    }
}
