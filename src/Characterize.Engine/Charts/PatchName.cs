using System.Text.RegularExpressions;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Makers spell one patch in several ways: A1 and A01, or GS0, GS00 and Dmin.</summary>
internal static partial class PatchName
{
    /// <summary>The same for every spelling.</summary>
    public static string Key(string name) =>
        LeadingZeros().Replace(Table.Key(name), "") switch
        {
            "dmin" => "gs0",
            "dmax" => "gs23",
            string key => key,
        };

    [GeneratedRegex("(?<![0-9])0+(?=[0-9])")]
    private static partial Regex LeadingZeros();
}
