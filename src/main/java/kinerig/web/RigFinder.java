package kinerig.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Optional;
import kinerig.web.http.HttpError;

/** Finds the rig that a request names. */
final class RigFinder {
    private RigFinder() {}

    /** The rig of the path's {@code {id}}. */
    static LabRig of(Lab lab, Context context) {
        return require(lab, context.pathParam("id"));
    }

    static LabRig require(Lab lab, String id) {
        return find(lab, id).orElseThrow(() -> {
            List<String> ids = lab.rigs().stream().map(rig -> rig.rig().id()).toList();
            return new HttpError(
                    HttpStatus.NOT_FOUND,
                    "there is no rig \"" + id + "\": "
                            + (ids.isEmpty() ? "none is running" : "choose from " + String.join(", ", ids)));
        });
    }

    static Optional<LabRig> find(Lab lab, String id) {
        return lab.rigs().stream()
                .filter(rig -> rig.rig().id().equals(id))
                .map(LabRig.class::cast)
                .findFirst();
    }
}
