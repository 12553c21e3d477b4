package io.monge.cli.run;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Picture;
import io.monge.io.DataFiles;
import io.monge.io.Table;
import io.monge.io.options.ReadOptions;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The files that a command line names, of which one may be {@code -} for standard input. */
public final class InputFiles {
    private static final String STANDARD_INPUT = "standard input";

    private final ReadOptions options;
    private final DataFiles files;
    private final InputStream standardInput;
    private final List<Path> opened = new ArrayList<>();
    private boolean standardInputRead;

    InputFiles(ReadOptions options, InputStream standardInput, Consumer<String> notes) {
        this.options = options;
        files = DataFiles.create(options).notingTo(notes);
        this.standardInput = standardInput;
    }

    /** A table, in any format. */
    public Table read(String file) {
        return file.equals("-") ? files.read(standardInput(), STANDARD_INPUT) : files.read(open(file));
    }

    /** An image in colour. */
    public Picture picture(String file) {
        return files.picture(open(file));
    }

    /** The vectors of those wanted words that the file has. */
    public Map<String, double[]> wordVectors(String file, Set<String> wanted) {
        return file.equals("-")
                ? files.wordVectors(standardInput(), STANDARD_INPUT, wanted)
                : files.wordVectors(open(file), wanted);
    }

    /** The lines of a text file. */
    public List<String> lines(String file) {
        return files.lines(open(file));
    }

    /** The words of a text. */
    public List<String> words(String file) {
        return file.equals("-") ? files.words(standardInput(), STANDARD_INPUT) : files.words(open(file));
    }

    /** Whether rows were left out of some files, so that others may have lines to spare. */
    public boolean dropsIncompleteRows() {
        return options.dropsIncompleteRows();
    }

    /** The files read so far, which no output may replace. */
    List<Path> opened() {
        return List.copyOf(opened);
    }

    private InputStream standardInput() {
        if (standardInputRead) {
            throw new InvalidInputException(
                    STANDARD_INPUT + ": it can be read only once; give the other input as a file");
        }
        standardInputRead = true;
        return standardInput;
    }

    private Path open(String file) {
        Path path = pathOf(file);
        opened.add(DataFiles.fileOf(path));
        return path;
    }

    /** A name as a path. Java decodes names by the locale, and under an ASCII one it has lost any other letters. */
    public static Path pathOf(String file) {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        String lost = file + ": the name cannot be decoded in this locale, whose encoding is " + encoding
                + "; set LC_ALL=C.UTF-8, or rename the file";
        try {
            Path path = Path.of(file);
            if (file.indexOf('\ufffd') >= 0 && !Files.exists(path)) {
                throw new InvalidInputException(lost);
            }
            return path;
        } catch (InvalidPathException e) {
            throw new InvalidInputException(
                    file.chars().anyMatch(c -> c > 127) ? lost : file + ": it is not a path; correct it", e);
        }
    }
}
