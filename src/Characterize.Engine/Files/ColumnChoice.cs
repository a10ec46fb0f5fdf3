namespace Characterize.Engine.Files;

/// <summary>One entry of <c>--columns</c>. It holds for every table of the run that has the heading.</summary>
/// <param name="heading">As the user typed it.</param>
/// <param name="meaning">What such a column holds, written as a heading would be.</param>
internal sealed class ColumnChoice(string heading, string meaning)
{
    public const string OptionName = "--columns";

    public string Heading { get; } = heading;

    public string Meaning { get; } = meaning;

    /// <summary>Whether a table has had the heading so far.</summary>
    public bool IsMet { get; set; }
}
