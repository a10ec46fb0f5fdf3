namespace Characterize.Spectral.Colorimetry;

/// <summary>Reciprocal megakelvins, in which equal steps of colour temperature look about equal.</summary>
internal static class Mireds
{
    private const double KelvinsPerMegakelvin = 1e6;

    public static double Of(double kelvin) => KelvinsPerMegakelvin / kelvin;

    public static double ToKelvin(double mireds) => KelvinsPerMegakelvin / mireds;

    public static double Between(double kelvin, double otherKelvin) => Math.Abs(Of(kelvin) - Of(otherKelvin));
}
