package gemba.internal.world.run;

import gemba.internal.world.BadInputException;

/** A run that is complete before it is shown, such as a recording. */
public interface Script {
    void playInto(Run run) throws BadInputException;
}
