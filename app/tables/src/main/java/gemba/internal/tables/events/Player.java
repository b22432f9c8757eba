package gemba.internal.tables.events;

import gemba.internal.world.BadInputException;
import gemba.internal.world.motion.Placement;
import gemba.internal.world.plant.ModelSource;
import gemba.internal.world.replica.Holder;
import gemba.internal.world.replica.ObjectState;
import gemba.internal.world.replica.Setting;
import gemba.internal.world.run.Change;
import gemba.internal.world.run.Run;
import gemba.internal.world.run.Script;
import gemba.internal.world.timeline.Heading;
import gemba.internal.world.timeline.Pace;
import gemba.internal.world.timeline.PlaceRule;
import gemba.internal.world.timeline.Rule;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.locks.LockSupport;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * Turns events into changes, in the order of time. An object is at a place whenever the log says so. It travels in the
 * gap between two places or, where the log leaves none, in the last tenth of its stay.
 */
final class Player implements Script {
    private static final int NONE = Story.NONE, EVENTS_A_PIECE = 100;
    private static final double TRAVEL_SHARE = 0.1, RAMP_METRES = 2;

    /** A trip to a queue takes at most this share of the gap. The rest is waiting. */
    private static final double SHARE_BEFORE_QUEUE = 0.3;

    /** Of the objects whose last event leaves them at a place, the latest stay there. */
    private static final int LEFT_STANDING = 50;

    private enum Doing {
        NOTHING,
        WAITING,
        WORKED_ON,
        BLOCKING
    }

    private static final class Actor {
        final String id;
        final boolean ofLayout;
        int place = NONE, spot = NONE;
        Doing doing = Doing.NOTHING;

        Actor(String id, boolean ofLayout) {
            this.id = id;
            this.ofLayout = ofLayout;
        }
    }

    private record Errand(double time, long number, Runnable action) {}

    private final Story story;
    private final Site site;
    private final Stations stations;
    private final @Nullable Actor[] actors;
    private final Map<Integer, ArrayDeque<Integer>> standing = new HashMap<>();
    private final PriorityQueue<Errand> errands =
            new PriorityQueue<>(Comparator.comparingDouble(Errand::time).thenComparingLong(Errand::number));
    private final List<Change> changes = new ArrayList<>();
    private long errandsMade;
    private int played = NONE;

    Player(Story story, Site site) {
        this.story = story;
        this.site = site;
        stations = new Stations(site, changes::add);
        actors = new Actor[story.events.objects.size()];
    }

    @Override
    public boolean advance(Run run) throws BadInputException {
        if (played == NONE) {
            if (!stations.measure(run::factsOf)) {
                LockSupport.parkNanos(1_000_000);
                return true;
            }
            begin();
        }
        int end = Math.min(story.size(), played + EVENTS_A_PIECE);
        for (; played < end; played++) {
            runErrands(story.time(played));
            play(played);
        }
        runErrands(played < story.size() ? story.time(played - 1) : Double.POSITIVE_INFINITY);
        changes.add(new Change.Reach(story.time(played - 1)));
        try {
            run.replay(changes);
        } catch (IOException e) {
            throw new BadInputException(
                    story.events.table.file + ": It cannot be played to its end: " + e.getMessage() + ".", e);
        }
        changes.clear();
        return played < story.size();
    }

    private void begin() {
        played = 0;
        Events events = story.events;
        String start = Objects.equals(events.dated, true)
                ? events.table.dateAt(story.origin).toString()
                : null;
        changes.add(new Change.Describe(story.name, events.unit, start));
        changes.add(new Change.Reach(story.time(0)));
        story.working.stream().forEach(place -> stations.count(place, 0, 0, story.time(0)));
    }

    private void runErrands(double until) {
        while (!errands.isEmpty() && errands.element().time() <= until) {
            errands.remove().action().run();
        }
    }

    private void later(double time, Runnable action) {
        errands.add(new Errand(time, errandsMade++, action));
    }

    private void play(int event) {
        double time = story.time(event);
        Verb verb = story.verb(event);
        int who = story.object(event), place = story.place(event), next = story.next(event);
        if (story.isAboutPlace(event)) {
            tellOfPlace(event);
            return;
        }
        Actor actor = actors[who];
        if (actor == null && place == NONE) {
            // It is nowhere yet, and appears with its first place.
            return;
        }
        actor = actor != null ? actor : enter(who, place, time);
        if (verb == Verb.GOES && place == NONE) {
            remove(who, time);
            return;
        }
        if (place == NONE && verb != Verb.STARTS && verb != Verb.ENDS && verb != Verb.LEAVES) {
            stations.say(actor.id, story.word(event), time);
            return;
        }
        place = place != NONE ? place : actor.place;
        boolean staysOn = next != NONE && (story.place(next) == place || story.place(next) == NONE);
        if (place != NONE) {
            boolean waits = verb == Verb.WAITS || (verb == Verb.IS_AT && startsLater(event));
            boolean blocks = verb == Verb.ENDS && staysOn && story.verb(next) == Verb.LEAVES && story.time(next) > time;
            put(
                    actor,
                    place,
                    waits
                            ? Doing.WAITING
                            : verb == Verb.STARTS ? Doing.WORKED_ON : blocks ? Doing.BLOCKING : Doing.NOTHING,
                    time);
        }
        if (verb == Verb.GOES || (next == NONE && verb == Verb.LEAVES)) {
            remove(who, time);
        } else if (next == NONE && place != NONE && (verb == Verb.IS_AT || verb == Verb.ENDS)) {
            finish(who, place, verb == Verb.ENDS, time);
        } else if (next != NONE && story.place(next) != NONE && !staysOn) {
            planTrip(actor, event, next);
        }
    }

    private void tellOfPlace(int event) {
        Verb verb = story.verb(event);
        String name = story.events.objects.text(story.object(event));
        int place = story.place(event) != NONE ? story.place(event) : story.events.places.find(name);
        String status = verb == Verb.BREAKS
                ? "broken"
                : verb == Verb.RECOVERS || verb == Verb.ENDS
                        ? ""
                        : verb == Verb.STARTS ? "working" : story.word(event).toLowerCase(Locale.ROOT);
        String id = place == NONE ? name : site.places[place].id();
        if (place == NONE) {
            stations.say(id, status, story.time(event));
        } else {
            stations.tell(place, status, story.time(event));
        }
        if (verb == Verb.BREAKS || verb == Verb.RECOVERS) {
            changes.add(new Change.Say(
                    id,
                    story.time(event),
                    new Setting.Flag(verb == Verb.BREAKS ? 1 : 0, story.time(event), Double.POSITIVE_INFINITY, 0)));
        }
    }

    private Actor enter(int who, int place, double time) {
        String name = story.events.objects.text(who);
        boolean namesPlace = site.isFixture(name),
                declared = site.plant.objects().containsKey(name);
        Actor actor = new Actor(namesPlace ? name + " (object)" : name, declared && !namesPlace);
        actors[who] = actor;
        if (!actor.ofLayout) {
            ModelSource model = site.model(story.events.models.getOrDefault(who, "box"));
            Placement at = site.places[place].placement();
            changes.add(new Change.Insert(
                    new ObjectState(actor.id, model, new Vector3d(1), at.travel(), Placement.WORLD.turn(), 0, true),
                    time));
        }
        return actor;
    }

    private void put(Actor actor, int place, Doing doing, double time) {
        String queue = doing == Doing.WAITING ? site.queues[place] : null;
        boolean inQueue = actor.doing == Doing.WAITING && actor.place != NONE && site.queues[actor.place] != null;
        if (actor.place != place || inQueue != (queue != null)) {
            release(actor, time);
            actor.place = place;
            ObjectState target = site.places[place];
            Rule rule;
            if (actor.ofLayout) {
                rule = PlaceRule.Go.straight(goalOf(actor, place, false), null, Pace.JUMP);
            } else if (queue != null
                    || target.details().holder() instanceof Holder.Line
                    || target.details().holder() instanceof Holder.Grid) {
                rule = new PlaceRule.Attach(queue != null ? queue : target.id(), null, null, -1, null);
            } else {
                actor.spot = stations.takeSpot(place);
                rule = new PlaceRule.Attach(target.id(), null, stations.positionOf(place, actor.spot), -1, null);
            }
            changes.add(new Change.Step(actor.id, time, rule));
        }
        setDoing(actor, doing, time);
    }

    private void setDoing(Actor actor, Doing doing, double time) {
        int working = (doing == Doing.WORKED_ON ? 1 : 0) - (actor.doing == Doing.WORKED_ON ? 1 : 0);
        int blocked = (doing == Doing.BLOCKING ? 1 : 0) - (actor.doing == Doing.BLOCKING ? 1 : 0);
        if (working != 0 || blocked != 0) {
            stations.count(actor.place, working, blocked, time);
        }
        actor.doing = doing;
    }

    private void release(Actor actor, double time) {
        setDoing(actor, Doing.NOTHING, time);
        if (actor.spot != NONE) {
            stations.freeSpot(actor.place, actor.spot);
        }
        actor.place = actor.spot = NONE;
    }

    private void planTrip(Actor actor, int event, int next) {
        double now = story.time(event), due = story.time(next), gap = due - now;
        int goal = story.place(next);
        Verb verb = story.verb(event), then = story.verb(next);
        boolean free = verb == Verb.ENDS || verb == Verb.LEAVES;
        boolean queues = verb == Verb.ENDS && then == Verb.STARTS && site.queues[goal] != null;
        // Where only ends are logged, the next place has it for most of the gap.
        boolean early = queues || (free && (then == Verb.ENDS || then == Verb.LEAVES));
        double start = free ? now : due - TRAVEL_SHARE * gap, end = early ? now + SHARE_BEFORE_QUEUE * gap : due;
        if (gap > 0) {
            later(start, () -> {
                boolean waits = queues || then == Verb.WAITS || (then == Verb.IS_AT && startsLater(next));
                Vector3d to = goalOf(actor, goal, waits);
                List<Vector3dc> via = actor.place == NONE || actor.ofLayout
                        ? List.of()
                        : overTheFloor(actor.place, to, site.places[goal]);
                release(actor, start);
                changes.add(new Change.Step(
                        actor.id,
                        start,
                        new PlaceRule.Go(
                                to, null, via, 0, actor.ofLayout ? Heading.FORWARD : Heading.KEEP, Pace.until(end))));
            });
            if (early) {
                later(end, () -> put(actor, goal, queues ? Doing.WAITING : Doing.NOTHING, end));
            }
        }
    }

    private boolean startsLater(int event) {
        int next = story.next(event);
        return next != NONE
                && story.verb(next) == Verb.STARTS
                && story.time(next) > story.time(event)
                && (story.place(next) == story.place(event) || story.place(next) == NONE);
    }

    /** Down from one place and up to the next, so that it does not fly. */
    private List<Vector3dc> overTheFloor(int place, Vector3dc goal, ObjectState next) {
        Vector3d from = site.places[place].placement().positionAt(0),
                to = new Vector3d(goal.x(), goal.y(), next.placement().positionAt(0).z);
        double share = RAMP_METRES / from.distance(to);
        return share < 0.45 ? List.of(from.lerp(to, share, new Vector3d()), to.lerp(from, share)) : List.of();
    }

    private Vector3d goalOf(Actor actor, int place, boolean waits) {
        String queue = site.queues[place];
        if (actor.ofLayout) {
            return site.places[place].placement().positionAt(0);
        }
        return waits && queue != null
                ? Objects.requireNonNull(site.plant.objects().get(queue))
                        .placement()
                        .positionAt(0)
                : stations.positionOf(place, 0)
                        .add(site.places[place].placement().positionAt(0));
    }

    private void finish(int who, int place, boolean makesRoom, double time) {
        ArrayDeque<Integer> there = standing.computeIfAbsent(place, unused -> new ArrayDeque<>());
        if (makesRoom) {
            // It is there at its end, and gone right after.
            release(Objects.requireNonNull(actors[who]), time);
            later(Math.nextUp(time), () -> remove(who, Math.nextUp(time)));
        } else if (there.add(who) && there.size() > LEFT_STANDING) {
            remove(there.remove(), time);
        }
    }

    private void remove(int who, double time) {
        Actor actor = Objects.requireNonNull(actors[who]);
        release(actor, time);
        if (!actor.ofLayout) {
            changes.add(new Change.Delete(actor.id, time, false));
        }
        actors[who] = null;
    }
}
