using Characterize.Engine.Charts;

namespace Characterize.Engine.Corrections;

/// <summary>One patch, as the disturbance fit sees it.</summary>
/// <param name="Reading">The camera's values, with nothing yet fitted from the chart.</param>
/// <param name="Error">Their standard error.</param>
/// <param name="Position">From −1 to 1 across the chart each way.</param>
/// <param name="Reflectance">What the reference says of the patch.</param>
internal readonly record struct Observation(Triple Reading, Triple Error, Point Position, Spectrum Reflectance);
