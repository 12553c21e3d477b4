package io.monge.core.certificate;

/** What errors in mass are relative to, where penalized margins leave open how much moves. */
public final class MassUnit {
    /** Moving less than this share of the lighter side's weight counts as moving nearly nothing. */
    private static final double NEARLY_NOTHING = 1e-4;

    private MassUnit() {}

    /** The mass that should move, unless that is nearly nothing. */
    public static double of(double wantedMass, double lighterTotal) {
        return Math.max(wantedMass, NEARLY_NOTHING * lighterTotal);
    }
}
