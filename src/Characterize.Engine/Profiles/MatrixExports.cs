namespace Characterize.Engine.Profiles;

/// <summary>A profile's matrices as text for other programs.</summary>
internal static class MatrixExports
{
    /// <summary>The calibrations that ExifTool is given: the two that every DNG version has tags for.</summary>
    private const int ExifToolCalibrations = 2;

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
        List<string> arguments = [];
        for (int number = 1; number <= ExifToolCalibrations; number++)
        {
            DngCalibration? calibration = profile.Calibrations.ElementAtOrDefault(number - 1);
            arguments.Add($"-IFD0:CalibrationIlluminant{number}#={calibration?.Illuminant.Code}");
            arguments.Add($"-IFD0:ColorMatrix{number}={ListTerms(calibration?.ColorMatrix, " ")}");
            arguments.Add($"-IFD0:ForwardMatrix{number}={ListTerms(calibration?.ForwardMatrix, " ")}");
            arguments.Add($"-IFD0:CameraCalibration{number}=");
            arguments.Add($"-IFD0:ProfileHueSatMapData{number}=");
        }

        arguments.Add("-IFD0:ProfileHueSatMapDims=");
        arguments.Add("-IFD0:ProfileLookTableDims=");
        arguments.Add("-IFD0:ProfileLookTableData=");
        return [.. arguments];
    }

    private static string ListTerms(Matrix3? matrix, string separator)
    {
        double[] terms = matrix?.ToRowMajor() ?? [];
        return string.Join(separator, terms.Select(term => Invariant($"{term:0.0000}")));
    }
}
