package dev.romstack.cablemass.internal;

/** The paper's parameter sets, named after its figures. Its Example 4 has no figure, so X4 is our choice of values. */
public enum Preset {
    F2(0.1, 0, 0, 0.1, 1),
    F3(0, 0.01, 0.01, 0.01, 0.01),
    F4(0.001, 0, 0, 0.1, 0.1),
    F5(0.001, 0, 0, 0, 0.1),
    F6(0, 0.1, 0.1, 0.1, 0.001),
    F7(0.1, 0, 0, 0.1, 0.001),
    F8(0.1, 0, 0, 0, 0.001),
    F9(0.001, 0.001, 0, 0, 0.001),
    X4(0, 0.1, 0, 0, 0.1);

    final double gamma;
    final double alpha;
    final double alpha0;
    final double alphal;

    /** Both k0 and kl. */
    final double stiffness;

    Preset(double gamma, double alpha, double alpha0, double alphal, double stiffness) {
        this.gamma = gamma;
        this.alpha = alpha;
        this.alpha0 = alpha0;
        this.alphal = alphal;
        this.stiffness = stiffness;
    }
}
