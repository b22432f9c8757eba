package gemba.internal.world.run;

import java.io.IOException;
import java.util.List;

/** Keeps what happens on a stage. Runs are told apart by number, since one may be prepared while another is shown. */
public interface Journal {
    Journal NONE = new Journal() {
        @Override
        public void write(int run, List<Change> changes, boolean isMessage, boolean atOnce) {}

        @Override
        public void shown(int run) {}

        @Override
        public void flush() {}
    };

    /** When it fails, the changes are not in the journal, and all earlier ones still will be. */
    void write(int run, List<Change> changes, boolean isMessage, boolean atOnce) throws IOException;

    void shown(int run);

    void flush() throws IOException;
}
