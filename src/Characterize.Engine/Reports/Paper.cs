namespace Characterize.Engine.Reports;

/// <summary>The names go into the HTML's style sheet as they are, so they must be page sizes that CSS knows.</summary>
internal enum Paper
{
    A4,
    Letter,
}
