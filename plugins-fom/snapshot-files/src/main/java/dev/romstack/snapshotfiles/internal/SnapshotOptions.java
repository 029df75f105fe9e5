package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Option;
import dev.romstack.api.TimeRange;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The options of {@link SnapshotFiles}. */
public record SnapshotOptions(
        @Option(
                help =
                        "A file with an array of snapshots; a folder, pattern or list of one file per snapshot; or OpenFOAM cases.")
        List<Path> file,

        @Option(help = "The mass matrix or the cell volumes, as FILE or FILE:VARIABLE.")
        Optional<Path> mass,

        @Option(help = "The time of each snapshot or the ends of their intervals, as FILE or FILE:VARIABLE.")
        Optional<Path> times,

        @Option(
                help =
                        "The variable, column or OpenFOAM field that holds the snapshots, or a pattern of one variable per snapshot.")
        Optional<String> field,

        @Option(
                help = "Whether the array's first index counts the snapshots, rather than its last.",
                byDefault = "false")
        boolean rows,

        @Option(help = "Take only the snapshots at the times LO:HI, both included. Either end may be left out.")
        Optional<String> timeRange) {
    public SnapshotOptions {
        if (file.isEmpty()) {
            throw new IllegalArgumentException("file must name at least one file or folder");
        }
        timeRange.ifPresent(TimeRange::parse);
    }

    Optional<TimeRange> range() {
        return timeRange.map(TimeRange::parse);
    }
}
