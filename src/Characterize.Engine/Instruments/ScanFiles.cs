using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>The files in which measured sensitivities are given to other programs.</summary>
internal static class ScanFiles
{
    private const string Description = "Camera spectral sensitivities from a monochromator scan";

    /// <summary>On the scan's own wavelengths.</summary>
    public static string Csv(this MonochromatorScan scan)
    {
        Cell[] RowOf(double wavelength, int band) =>
            [wavelength, .. scan.Sensitivities.Select(curve => (Cell)curve[band])];

        return CsvText.Of(["wavelength", "R", "G", "B"], scan.Wavelengths.Select(RowOf));
    }

    public static string RawtoacesJson(this MonochromatorScan scan, string camera) =>
        RawtoacesText.Of(camera, Description, scan.OnWorkingGrid());
}
