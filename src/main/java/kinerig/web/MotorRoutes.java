package kinerig.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import kinerig.control.RigController;
import kinerig.web.http.Access;
import kinerig.web.http.Body;
import kinerig.web.http.Replies;

/** The commands that move a rig, or stop it. */
final class MotorRoutes {
    private final Lab lab;

    MotorRoutes(Lab lab) {
        this.lab = lab;
    }

    void addTo(RoutesConfig routes, Access access) {
        routes.post("/api/stop", Access.anyone(this::stopAll));
        routes.post("/api/rigs/{id}/stop", Access.anyone(command((rig, context) -> rig.stop())));
        routes.post("/api/rigs/{id}/speed", access.operator(command(MotorRoutes::speed)));
        routes.post("/api/rigs/{id}/sweep", access.operator(command(MotorRoutes::sweep)));
        routes.post("/api/rigs/{id}/move", access.operator(command(MotorRoutes::move)));
        routes.post("/api/rigs/{id}/reset", access.operator(command((rig, context) -> rig.reset())));
        routes.post("/api/rigs/{id}/home", access.operator(command((rig, context) -> rig.home())));
    }

    private Handler command(BiFunction<RigController, Context, String> command) {
        return context -> {
            LabRig rig = RigFinder.of(lab, context);
            String message = command.apply(rig.controller(), context);
            Replies.json(context, new Done(message, RigView.of(lab, rig)));
        };
    }

    private void stopAll(Context context) {
        List<? extends LabRig> rigs = lab.rigs();
        rigs.forEach(rig -> rig.controller().stop());
        Replies.json(context, Map.of("message", "Every motor is off."));
    }

    private static String speed(RigController rig, Context context) {
        return rig.speed(Body.of(context, "{\"rpm\": 60}", "rpm").number("rpm"));
    }

    private static String sweep(RigController rig, Context context) {
        Body body = Body.of(
                context, "{\"from_rpm\": 20, \"to_rpm\": 90, \"seconds\": 30}", "from_rpm", "to_rpm", "seconds");
        return rig.sweep(body.number("from_rpm"), body.number("to_rpm"), body.number("seconds"));
    }

    private static String move(RigController rig, Context context) {
        return rig.moveTo(Body.of(context, "{\"degrees\": 90}", "degrees").number("degrees"));
    }
}
