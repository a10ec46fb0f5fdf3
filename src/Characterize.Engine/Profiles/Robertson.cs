namespace Characterize.Engine.Profiles;

/// <summary>Colour temperature as the DNG SDK finds it, which decides how a reader blends two calibrations.</summary>
internal static class Robertson
{
    /// <summary>Mired, u, v and slope (Robertson 1968). The SDK's u at 325 mired is a misprint, kept here to agree with it.</summary>
    private static readonly double[][] Isotherms =
    [
        [0, .18006, .26352, -0.24341],
        [10, .18066, .26589, -0.25479],
        [20, .18133, .26846, -0.26876],
        [30, .18208, .27119, -0.28539],
        [40, .18293, .27407, -0.30470],
        [50, .18388, .27709, -0.32675],
        [60, .18494, .28021, -0.35156],
        [70, .18611, .28342, -0.37915],
        [80, .18740, .28668, -0.40955],
        [90, .18880, .28997, -0.44278],
        [100, .19032, .29326, -0.47888],
        [125, .19462, .30141, -0.58204],
        [150, .19962, .30921, -0.70471],
        [175, .20525, .31647, -0.84901],
        [200, .21142, .32312, -1.0182],
        [225, .21807, .32909, -1.2168],
        [250, .22511, .33439, -1.4512],
        [275, .23247, .33904, -1.7298],
        [300, .24010, .34308, -2.0637],
        [325, .24702, .34655, -2.4681],
        [350, .25591, .34951, -2.9641],
        [375, .26400, .35200, -3.5814],
        [400, .27218, .35407, -4.3633],
        [425, .28039, .35577, -5.3762],
        [450, .28863, .35714, -6.7262],
        [475, .29685, .35823, -8.5955],
        [500, .30505, .35907, -11.324],
        [525, .31320, .35968, -15.628],
        [550, .32129, .36011, -23.325],
        [575, .32931, .36038, -40.770],
        [600, .33724, .36051, -116.45],
    ];

    public static (double Kelvin, double Tint) Of(Chromaticity white)
    {
        var (u, v) = white.ToUv();
        double Across(double[] line) => (v - line[2] - line[3] * (u - line[1])) / double.Hypot(1, line[3]);
        double Along(double[] line) => (u - line[1] + line[3] * (v - line[2])) / double.Hypot(1, line[3]);
        int i = 1;
        while (i < Isotherms.Length - 1 && Across(Isotherms[i]) > 0)
            i++;
        var (before, after) = (Isotherms[i - 1], Isotherms[i]);
        double share = i == 1 || Across(after) > 0 ? 1 : Across(before) / (Across(before) - Across(after));
        return (1e6 / double.Lerp(before[0], after[0], share), -3000 * double.Lerp(Along(before), Along(after), share));
    }
}
