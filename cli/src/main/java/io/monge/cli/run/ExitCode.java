package io.monge.cli.run;

/** How the process ends. */
public final class ExitCode {
    public static final int SOLVED = 0;
    public static final int FAULT = 1;
    public static final int BAD_INPUT = 2;
    public static final int INFEASIBLE = 3;
    public static final int STOPPED = 4;

    /** Solved, and the answer fails a check that the user asked for. */
    public static final int FAILED_CHECK = 5;

    private ExitCode() {}
}
