using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>A profile's matrices as text for other programs.</summary>
internal static class MatrixExports
{
    /// <summary>The DNG version that brought the third calibration is 1.6.</summary>
    private const int ThirdCalibrationMinorVersion = 6;

    /// <summary>The one that brought ForwardMatrix and ProfileName is 1.2.</summary>
    private const int ProfileMinorVersion = 2;

    /// <summary>In ExifTool's names: the rest of an old profile, and what would select it or stand in for it.</summary>
    private static readonly string[] OldTags =
    [
        "ProfileHueSatMapDims",
        "ProfileHueSatMapEncoding",
        "ProfileLookTableDims",
        "ProfileLookTableData",
        "ProfileLookTableEncoding",
        "ProfileToneCurve",
        "ProfileCopyright",
        "ProfileEmbedPolicy",
        "ProfileCalibrationSig",
        "CameraCalibrationSig",
        "AsShotProfileName",
        "BaselineExposureOffset",
        "DefaultBlackRender",
    ];

    /// <summary>Where a DNG's raw image lies, in ExifTool's names.</summary>
    private static readonly string[] GainTableDirectories = ["IFD0", "SubIFD", "SubIFD1", "SubIFD2"];

    /// <summary>The entry for the "algorithms" list of a version 2 Raspberry Pi tuning file.</summary>
    public static string Libcamera(IEnumerable<Preset> srgbPresets)
    {
        static string Line(Preset preset) =>
            Invariant($"      {{ \"ct\": {preset.Cct:0}, \"ccm\": [{ListTerms(preset.Rotation, ", ")}] }}");

        // Temperatures are written as whole numbers, and none may stand twice.
        IEnumerable<string> lines = srgbPresets.DistinctBy(preset => Math.Round(preset.Cct)).Select(Line);
        return "{\n  \"rpi.ccm\": {\n    \"ccms\": [\n" + string.Join(",\n", lines) + "\n    ]\n  }\n}\n";
    }

    /// <summary>
    /// Arguments that set the matrices, one a line as ExifTool's -@ option reads them. An empty value deletes its tag,
    /// which clears what the old profile would leave behind.
    /// </summary>
    public static string[] ExifToolArguments(DngProfile profile)
    {
        DngIlluminant[] lights = DngIlluminant.WithoutData(profile.Calibrations.Select(each => each.Illuminant));
        List<string> arguments = [];
        for (int number = 1; number <= CameraProfile.MostCalibrations; number++)
        {
            DngCalibration? calibration = profile.Calibrations.ElementAtOrDefault(number - 1);
            arguments.Add($"-IFD0:CalibrationIlluminant{number}#={lights.ElementAtOrDefault(number - 1)?.Code}");
            arguments.Add($"-IFD0:IlluminantData{number}=");
            arguments.Add($"-IFD0:ColorMatrix{number}={ListTerms(calibration?.ColorMatrix, " ")}");
            arguments.Add($"-IFD0:ForwardMatrix{number}={ListTerms(calibration?.ForwardMatrix, " ")}");
            arguments.Add($"-IFD0:CameraCalibration{number}={ListTerms(UnitMatrixOf(calibration), " ")}");
            arguments.Add($"-IFD0:ReductionMatrix{number}=");
            arguments.Add($"-IFD0:ProfileHueSatMapData{number}=");
        }

        // A line break in the name would start another argument.
        string name = string.Concat((profile.Name ?? "Custom").Select(letter => char.IsControl(letter) ? ' ' : letter));
        arguments.AddRange(OldTags.Select(tag => $"-IFD0:{tag}="));
        arguments.Add($"-IFD0:ProfileName={name}");

        // Unless it is given a directory, ExifTool looks for this tag only in the first SubIFD.
        arguments.AddRange(GainTableDirectories.Select(directory => $"-{directory}:ProfileGainTableMap="));

        bool hasThird = lights.Length == CameraProfile.MostCalibrations;
        arguments.AddRange(Raised("DNGVersion", hasThird ? ThirdCalibrationMinorVersion : ProfileMinorVersion));
        if (hasThird)
            arguments.AddRange(Raised("DNGBackwardVersion", ThirdCalibrationMinorVersion));

        return [.. arguments];
    }

    /// <summary>IlluminantData is binary and in the DNG's byte order, which a file of arguments cannot give.</summary>
    public static IEnumerable<string> ExifToolCaveats(DngProfile profile)
    {
        DngIlluminant[] exact = [.. profile.Calibrations.Select(each => each.Illuminant)];
        foreach (var (index, coded) in DngIlluminant.WithoutData(exact).Index())
        {
            if (coded != exact[index])
            {
                yield return $"ExifTool's arguments tag illuminant {index + 1} as {coded.Name}, the nearest code; "
                    + "embed states its exact white.";
            }
        }
    }

    private static Matrix3? UnitMatrixOf(DngCalibration? calibration) =>
        calibration?.CameraCalibration == Matrix3.Identity ? null : calibration?.CameraCalibration;

    /// <summary>With "-=", ExifTool replaces only the values that are listed, so a later version stays.</summary>
    private static string[] Raised(string tag, int neededMinor) =>
        [
            .. Enumerable.Range(0, neededMinor).Select(minor => $"-IFD0:{tag}-=1.{minor}.0.0"),
            $"-IFD0:{tag}=1.{neededMinor}.0.0",
        ];

    private static string ListTerms(Matrix3? matrix, string separator)
    {
        double[] terms = matrix?.ToRowMajor() ?? [];
        return string.Join(separator, terms.Select(term => Invariant($"{term:0.0000}")));
    }
}
