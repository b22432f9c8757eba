package gemba.internal.world.timeline;

/**
 * One change to one lane of an object. Its outcome depends only on earlier steps, and is worked out again when one of
 * those changes. Recordings store rules by the names of their types and components, so those never change.
 */
public sealed interface Rule permits PlaceRule, TurnRule, ContentsRule, Bend {
    long lane();

    Record apply(Scope scope, Life self);
}
