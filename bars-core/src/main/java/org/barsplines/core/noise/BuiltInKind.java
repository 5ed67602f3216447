package org.barsplines.core.noise;

/** A kind of noise that the samplers know by its identity. */
record BuiltInKind(String name, String strengthName) implements NoiseKind {
    @Override
    public String toString() {
        return name;
    }
}
