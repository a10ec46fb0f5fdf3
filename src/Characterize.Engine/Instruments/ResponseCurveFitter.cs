namespace Characterize.Engine.Instruments;

/// <summary>Makes one channel's <see cref="ResponseCurve"/> from an exposure series.</summary>
internal static class ResponseCurveFitter
{
    /// <summary>A judgement: one more than the three terms of the power law that gives the black level.</summary>
    private const int LeastSteps = 4;

    /// <summary>Of a clipped row's brightest channel. A judgement: a channel below this is not clipped.</summary>
    private const double WellBelowClipping = 0.9;

    /// <summary>Of the highest level. A judgement: steps above this are level with it, but for noise.</summary>
    private const double PlateauLevel = 0.999;

    /// <summary>A ratio of exposures. A judgement: level steps that span more are saturated, and not repeats.</summary>
    private const double PlateauSpan = 1.1;

    /// <summary>A ratio of exposures. A judgement: steps that are no further apart are repeats.</summary>
    private const double RepeatSpan = 1.01;

    /// <summary>Of full scale. A judgement: a smaller rise from one step to the next is rounding.</summary>
    private const double LeastRise = 1e-9;

    /// <summary>Of full scale. A judgement: a step that is no further above black has no usable logarithm.</summary>
    private const double LeastSignal = 1e-7;

    /// <summary>The powers tried for the darkest steps. A judgement: well around sRGB's 1/2.4 and a raw's 1.</summary>
    private const double LeastPower = 0.25;

    /// <inheritdoc cref="LeastPower"/>
    private const double LargestPower = 1.5;

    public static ResponseCurve Fit(ExposureSeries series, int channel)
    {
        Step[] unclipped = UnclippedSteps(series, channel);
        Step[] lit = [.. unclipped.Where(step => step.Exposure > 0)];
        List<Step> rising = PoolUntilRising(WithoutSaturation(lit));
        if (rising.Count < LeastSteps)
        {
            throw series.Account.Error(
                $"channel {"RGB"[channel]} has {rising.Count} unclipped steps that rise with exposure, "
                    + $"and a curve needs {LeastSteps}"
            );
        }

        Step[] dark = [.. unclipped.Where(step => step.Exposure == 0)];
        double black = dark.Length > 0 ? dark.Average(step => step.Level) : ExtrapolateBlack(rising);
        rising.RemoveAll(step => step.Level <= black + LeastSignal);

        double largestExposure = series.Steps[^1].Exposure;
        var curve = new ResponseCurve(
            black,
            Exposures: [.. rising.Select(step => step.Exposure / largestExposure)],
            Levels: [.. rising.Select(step => step.Level)],
            Noise: series.Steps[0].Measurement.Noise?[channel]
        );
        if (!curve.IsWellFormed())
            throw series.Account.Error($"channel {"RGB"[channel]} hardly rises above its black level");

        return curve;
    }

    /// <summary>A row that clips in one channel is still good in those that are well below it.</summary>
    private static Step[] UnclippedSteps(ExposureSeries series, int channel)
    {
        bool IsUsable(Measurement row) => !row.Clipped || row.Rgb[channel] < WellBelowClipping * row.Rgb.Max;

        IEnumerable<ExposureStep> usable = series.Steps.Where(step => IsUsable(step.Measurement));
        return [.. usable.Select(step => new Step(step.Exposure, step.Measurement.Rgb[channel]))];
    }

    /// <summary>A sensor may saturate below full scale, which shows as a plateau at the top.</summary>
    private static Step[] WithoutSaturation(Step[] steps)
    {
        double highest = steps.Select(step => step.Level).DefaultIfEmpty().Max();
        bool IsAtTop(Step step) => step.Level > PlateauLevel * highest;

        Step[] top = [.. steps.Where(IsAtTop)];
        bool isPlateau = top.Length >= 2 && top[^1].Exposure > PlateauSpan * top[0].Exposure;
        return isPlateau ? [.. steps.Where(step => !IsAtTop(step))] : steps;
    }

    /// <summary>
    /// Pools neighbours until both exposure and level rise, which averages repeats and noise: the method of pooling
    /// adjacent violators.
    /// </summary>
    private static List<Step> PoolUntilRising(Step[] steps)
    {
        List<Step> pools = [];
        foreach (Step step in steps)
        {
            Step pool = step;
            while (pools.Count > 0 && pool.FailsToRiseFrom(pools[^1]))
            {
                pool = pools[^1].PooledWith(pool);
                pools.RemoveAt(pools.Count - 1);
            }
            pools.Add(pool);
        }
        return pools;
    }

    /// <summary>Without a dark row, black is where a power law through the darkest third of the steps ends.</summary>
    private static double ExtrapolateBlack(List<Step> steps)
    {
        Step[] darkest = [.. steps.Take(Math.Max(LeastSteps, steps.Count / 3))];
        double bestPower = Minimum.Of(power => FitPowerLaw(darkest, power).SquaredError, LeastPower, LargestPower);
        double black = FitPowerLaw(darkest, bestPower).Black;

        // An encoding such as sRGB's is only a power law above its toe, and that law ends below zero.
        double darkestLevel = darkest[0].Level;
        return Math.Clamp(black, Math.Min(0, darkestLevel), darkestLevel);
    }

    /// <summary>Least squares for level = black + gain × exposure^power.</summary>
    private static PowerLaw FitPowerLaw(Step[] steps, double power)
    {
        double[] powers = Array.ConvertAll(steps, step => Math.Pow(step.Exposure / steps[^1].Exposure, power));
        double[] levels = Array.ConvertAll(steps, step => step.Level);
        (double black, double gain) = MathNet.Numerics.Fit.Line(powers, levels);

        double squaredError = powers.Zip(levels, (x, level) => Math.Pow(black + gain * x - level, 2)).Sum();
        return new PowerLaw(black, squaredError);
    }

    private readonly record struct PowerLaw(double Black, double SquaredError);

    /// <summary>A point of the curve: the mean of so many rows.</summary>
    private sealed record Step(double Exposure, double Level, int Rows = 1)
    {
        public bool FailsToRiseFrom(Step darker) =>
            Level <= darker.Level + LeastRise || Exposure <= darker.Exposure * RepeatSpan;

        public Step PooledWith(Step other)
        {
            double share = (double)other.Rows / (Rows + other.Rows);
            return new Step(
                double.Lerp(Exposure, other.Exposure, share),
                double.Lerp(Level, other.Level, share),
                Rows + other.Rows
            );
        }
    }
}
