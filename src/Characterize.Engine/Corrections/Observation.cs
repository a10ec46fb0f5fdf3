using Characterize.Engine.Charts;

namespace Characterize.Engine.Corrections;

/// <summary>What decides how a patch is disturbed.</summary>
/// <param name="Position">From −1 to 1 across the chart each way.</param>
/// <param name="Row">
/// From −1 to 1 down the sensor, over the patches: a rolling shutter reads each row at its own time.
/// </param>
/// <param name="Infrared">The patch's reflectance at the long end of its reference.</param>
internal readonly record struct Site(Point Position, double Row, double Infrared)
{
    /// <summary>1 on the second panel of a hinged chart, and else 0.</summary>
    public double Panel { get; init; }
}

/// <summary>One patch, as the disturbance fit sees it.</summary>
/// <param name="Reading">The camera's values, with nothing yet fitted from the chart.</param>
/// <param name="Error">Their standard error.</param>
/// <param name="Site">Where it is.</param>
/// <param name="Reflectance">What the reference says of the patch.</param>
/// <param name="Target">Its colour under the light.</param>
internal readonly record struct Observation(Triple Reading, Triple Error, Site Site, Spectrum Reflectance, Lab Target);
