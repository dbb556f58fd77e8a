package kinerig.kinematics;

import java.util.List;

/** A mechanism whose figures and warnings come from one {@link Study}, made when they are asked for. */
abstract non-sealed class Studied implements Mechanism {
    abstract void study(Study study);

    @Override
    public final List<Figure> figures() {
        return studied().figures();
    }

    @Override
    public final List<String> warnings() {
        return studied().warnings();
    }

    private Study studied() {
        Study study = new Study(this);
        study(study);
        return study;
    }
}
