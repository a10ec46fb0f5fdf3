namespace Characterize.Engine.Captures;

/// <summary>Square bins over an area of a capture, and where their means go.</summary>
/// <param name="Area">It starts where a finest bin does. A part of a bin at its far edges is left out.</param>
/// <param name="Factor">A bin's side, in capture pixels.</param>
/// <param name="TakeRow">
/// Is given each row's number and its red, green and blue, in any order and on any thread.
/// </param>
internal sealed record Binning(Region Area, int Factor, Action<int, ReadOnlySpan<float>> TakeRow)
{
    public int Width => Area.Width / Factor;

    public int Height => Area.Height / Factor;
}
