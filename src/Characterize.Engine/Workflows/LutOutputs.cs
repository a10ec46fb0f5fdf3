using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>Writes the two files that carry a light's map to programs that read no DCP.</summary>
internal static class LutOutputs
{
    public const string Option = "--luts";

    /// <summary>What to tell a user whose ICC profiles lack a map that the DCP has; null otherwise.</summary>
    public static string? Offer(CameraProfile profile, OutputSettings? settings) =>
        settings is { Luts: false } && profile.AllLights().Any(light => light.HueSatMap is not null)
            ? $"The ICC profiles hold no map; {Option} adds LUT ICC profiles and .cube files that do."
            : null;

    public static void Add(OutputSet outputs, IccProfile matrixProfile, Calibration calibration, OutputSettings folder)
    {
        var fitted = new CameraTransform(CameraRgb.From(Triple.One), calibration.ForwardMatrix)
        {
            Map = calibration.HueSatMap,
        };

        // Programs list profiles by their descriptions.
        IccProfile icc = matrixProfile with { Description = $"{matrixProfile.Description} (LUT)" };
        byte[] bytes = IccWriter.Write(icc, folder.IccVersion, calibration.Light.Xy.ToXyz(), rgb => fitted.ToPcs(rgb));
        using InputFile written = InputFile.OpenOutput(outputs.Add(folder.PathOf("profile-lut.icc"), bytes));
        ReadBack.CheckTable(calibration, fitted, IccProfile.Read(written).Table!, folder.Folder);

        outputs.Add(folder.PathOf("profile.cube"), file => CubeFile.Write(file, matrixProfile.Description, fitted));
    }
}
