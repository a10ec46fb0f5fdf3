namespace Characterize.Engine.Profiles;

/// <summary>
/// The shares in which a DNG reader blends a profile's calibrations (DNG 1.7, chapter 6, "One, Two, or Three Color
/// Calibrations"). The specification gives no formula for three, so that one and its constants are the DNG SDK's.
/// </summary>
internal static class CalibrationWeights
{
    /// <summary>The tint that makes one unit of distance between whites.</summary>
    private const double TintPerUnit = 200;

    /// <summary>The temperature, in kelvin, whose inverse makes one unit; no white counts as warmer.</summary>
    private const double WarmestKelvin = 1500;

    /// <summary>A squared distance, which keeps the weight finite at an illuminant's own white.</summary>
    private const double SmallestSquaredDistance = 1e-8;

    /// <summary>A weight below this is dropped.</summary>
    private const double NegligibleWeight = 0.02;

    /// <summary>The weights sum to 1. Two calibrations must have the warm one first.</summary>
    public static double[] At(Chromaticity white, IReadOnlyList<DngCalibration> calibrations)
    {
        DngIlluminant[] lights = [.. calibrations.Select(calibration => calibration.Illuminant)];
        if (lights.Length == 3)
            return AmongThree(white, lights);

        if (lights is [DngIlluminant warm, DngIlluminant cool] && warm.Kelvin > 0 && cool.Kelvin > warm.Kelvin)
        {
            double warmWeight = WarmWeight(Robertson.Of(white).Kelvin, warm.Kelvin, cool.Kelvin);
            return [warmWeight, 1 - warmWeight];
        }

        // Without two known and different temperatures, the SDK uses the first calibration alone.
        var weights = new double[lights.Length];
        weights[0] = 1;
        return weights;
    }

    /// <summary>Linear in inverse temperature, and held at the ends (Rowlands Eq. 68).</summary>
    private static double WarmWeight(double kelvin, double warmKelvin, double coolKelvin) =>
        Math.Clamp((1 / kelvin - 1 / coolKelvin) / (1 / warmKelvin - 1 / coolKelvin), 0, 1);

    private static double[] AmongThree(Chromaticity white, DngIlluminant[] lights)
    {
        DngTemperature wanted = Robertson.Of(white);
        double Nearness(DngIlluminant light) =>
            1 / (SquaredDistance(Robertson.Of(light.White), wanted) + SmallestSquaredDistance);

        double[] byNearness = Normalize([.. lights.Select(Nearness)]);
        return Normalize([.. byNearness.Select(FavourNearest)]);
    }

    private static double SquaredDistance(DngTemperature one, DngTemperature other)
    {
        static double Warmth(DngTemperature white) => Math.Min(WarmestKelvin / white.Kelvin, 1);

        double inTint = one.Tint / TintPerUnit - other.Tint / TintPerUnit;
        double inWarmth = Warmth(one) - Warmth(other);
        return inTint * inTint + inWarmth * inWarmth;
    }

    private static double FavourNearest(double weight)
    {
        double smoothStep = weight * weight * (3 - 2 * weight);
        return Math.Clamp((smoothStep - NegligibleWeight) / (1 - NegligibleWeight), 0, 1);
    }

    private static double[] Normalize(double[] weights)
    {
        double sum = weights.Sum();
        return [.. weights.Select(weight => weight / sum)];
    }
}
