namespace Characterize.Engine.Profiles;

/// <summary>A white as the DNG SDK states it.</summary>
/// <param name="Kelvin">The correlated colour temperature.</param>
/// <param name="Tint">The distance from the Planckian locus, in the SDK's units.</param>
internal readonly record struct DngTemperature(double Kelvin, double Tint);

/// <summary>
/// Colour temperature by Robertson's method, as the DNG SDK (dng_temperature) has it. It decides how a reader blends
/// calibrations; <see cref="ColorTemperature"/> gives the true temperature.
/// </summary>
internal static class Robertson
{
    /// <summary>The SDK's tint for one unit of CIE 1960 uv along an isotherm.</summary>
    private const double TintPerUv = -3000;

    /// <summary>
    /// Robertson's (1968) table. The SDK's u at 325 mired is a misprint for 0.24792, kept here to agree with it.
    /// </summary>
    private static readonly Isotherm[] Isotherms =
    [
        new(0, 0.18006, 0.26352, -0.24341),
        new(10, 0.18066, 0.26589, -0.25479),
        new(20, 0.18133, 0.26846, -0.26876),
        new(30, 0.18208, 0.27119, -0.28539),
        new(40, 0.18293, 0.27407, -0.30470),
        new(50, 0.18388, 0.27709, -0.32675),
        new(60, 0.18494, 0.28021, -0.35156),
        new(70, 0.18611, 0.28342, -0.37915),
        new(80, 0.18740, 0.28668, -0.40955),
        new(90, 0.18880, 0.28997, -0.44278),
        new(100, 0.19032, 0.29326, -0.47888),
        new(125, 0.19462, 0.30141, -0.58204),
        new(150, 0.19962, 0.30921, -0.70471),
        new(175, 0.20525, 0.31647, -0.84901),
        new(200, 0.21142, 0.32312, -1.0182),
        new(225, 0.21807, 0.32909, -1.2168),
        new(250, 0.22511, 0.33439, -1.4512),
        new(275, 0.23247, 0.33904, -1.7298),
        new(300, 0.24010, 0.34308, -2.0637),
        new(325, 0.24702, 0.34655, -2.4681),
        new(350, 0.25591, 0.34951, -2.9641),
        new(375, 0.26400, 0.35200, -3.5814),
        new(400, 0.27218, 0.35407, -4.3633),
        new(425, 0.28039, 0.35577, -5.3762),
        new(450, 0.28863, 0.35714, -6.7262),
        new(475, 0.29685, 0.35823, -8.5955),
        new(500, 0.30505, 0.35907, -11.324),
        new(525, 0.31320, 0.35968, -15.628),
        new(550, 0.32129, 0.36011, -23.325),
        new(575, 0.32931, 0.36038, -40.770),
        new(600, 0.33724, 0.36051, -116.45),
    ];

    public static DngTemperature Of(Chromaticity white)
    {
        (double u, double v) = white.ToUv();

        // Going from cool to warm, find the first isotherm that the white is not beyond.
        int index = 1;
        while (index < Isotherms.Length - 1 && Isotherms[index].DistanceAcross(u, v) > 0)
            index++;

        Isotherm cooler = Isotherms[index - 1];
        Isotherm warmer = Isotherms[index];
        double pastCooler = cooler.DistanceAcross(u, v);
        double pastWarmer = warmer.DistanceAcross(u, v);

        // Outside 10 to 600 mired, the SDK holds the end value.
        bool isOutside = index == 1 || pastWarmer > 0;
        double share = isOutside ? 1 : pastCooler / (pastCooler - pastWarmer);

        double mired = double.Lerp(cooler.Mired, warmer.Mired, share);
        double offLocus = double.Lerp(cooler.DistanceAlong(u, v), warmer.DistanceAlong(u, v), share);
        return new DngTemperature(Mireds.ToKelvin(mired), TintPerUv * offLocus);
    }

    /// <summary>A line of one temperature in CIE 1960 uv, which crosses the Planckian locus at U, V.</summary>
    private readonly record struct Isotherm(double Mired, double U, double V, double Slope)
    {
        /// <summary>Positive on the warm side.</summary>
        public double DistanceAcross(double u, double v) => (v - V - Slope * (u - U)) / double.Hypot(1, Slope);

        /// <summary>From the locus, positive below it.</summary>
        public double DistanceAlong(double u, double v) => (u - U + Slope * (v - V)) / double.Hypot(1, Slope);
    }
}
