namespace Characterize.Cli;

/// <summary>The exit statuses that scripts rely on.</summary>
internal enum Exit
{
    Done = 0,
    OutsideTolerance = 1,
    BadInput = 2,
    UnusableCapture = 3,
    Interrupted = 130,
}
