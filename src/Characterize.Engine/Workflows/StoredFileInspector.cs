using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Workflows;

/// <summary>Inspects our own JSON formats. They don't name their kind, so their members tell them apart.</summary>
internal static class StoredFileInspector
{
    public static bool Recognizes(string text) => HasMember(text, "formatVersion");

    public static Inspection Inspect(InputFile file, string text)
    {
        if (HasMember(text, "calibrations"))
            return ProfileInspector.InspectJson(file);
        if (HasMember(text, "fNumbers"))
            return InspectColorimeter(file);
        if (HasMember(text, "channels"))
            return InspectResponseCurve(file);
        if (HasMember(text, "shots"))
            return InspectChoices(file);

        return InspectLayout(file);
    }

    private static bool HasMember(string text, string member) => TextFile.Mentions(text, $"\"{member}\"");

    private static Inspection InspectColorimeter(InputFile file)
    {
        var calibration = ColorimeterCalibration.Read(file);
        var facts = new Dictionary<string, string?>
        {
            ["camera"] = calibration.Camera,
            ["basicProfile"] = calibration.BasicProfile,
            ["apertureLaw"] = calibration.ApertureLaw,
        };
        return Inspection.From(file, "colorimeter calibration", facts);
    }

    private static Inspection InspectResponseCurve(InputFile file)
    {
        var oecf = Oecf.Read(file);
        Triple gammas = Triple.Of(channel => oecf.Channels[channel].Gamma);
        var facts = new Dictionary<string, string?> { ["gamma"] = Listed(gammas, decimals: 3) };
        return Inspection.From(file, "response curve", facts);
    }

    private static Inspection InspectChoices(InputFile file)
    {
        ShootChoices choices = ChoicesFile.Read(file);
        static string? ListOf(IEnumerable<string> names) => names.Any() ? Listing.Of([.. names]) : null;

        var facts = new Dictionary<string, string?>
        {
            ["options"] = ListOf(choices.Options.AsTyped(folder: "").Keys),
            ["lights"] = ListOf(choices.Lights.Keys),
            ["shots"] = ListOf(choices.Shots.Keys),
        };
        return Inspection.From(file, "the workbench's choices", facts);
    }

    public static Inspection InspectLayout(InputFile file)
    {
        var layout = ChartLayout.Read(file);
        var facts = new Dictionary<string, string?>
        {
            ["name"] = layout.Name,
            ["grid"] = $"{layout.Rows} rows of {layout.Columns}",
            ["patches"] = layout.IsGrid ? null : $"{layout.Count}",
        };
        return Inspection.From(file, "chart layout", facts);
    }
}
