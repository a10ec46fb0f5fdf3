using System.Numerics.Tensors;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using MathNet.Numerics.Statistics;

namespace Characterize.Engine.Sampling;

/// <summary>
/// What takes one frame's readings to another's: target = (frame + offset) × gain(x, y). Both are of one chart through
/// one camera, so the light's changes show directly, and need no model of either.
/// </summary>
internal sealed class FrameMatch
{
    // The terms: a logarithmic gain and an offset for each channel, the shade, and the casts of red and of blue.
    private const int FirstOffset = 3;
    private const int FirstShade = 6;
    private const int ShadeTerms = 6;
    private const int CastTerms = 3;
    private const int AllTerms = FirstShade + ShadeTerms + 2 * CastTerms;
    private const int GainTerms = FirstOffset;

    /// <summary>A judgement: twice as many values as terms. With fewer patches only the gains are fitted.</summary>
    private const int LeastPatches = 2 * AllTerms / 3;

    /// <summary>A judgement: the share by which sound frames differ beyond their noise.</summary>
    private const double Repeatability = 0.002;

    /// <summary>The share of white that is added to a level before a difference is measured against it.</summary>
    private const double Toe = BlockSurface.Toe;

    /// <summary>What the further terms must take off χ². Chance gives 15 of them as much once in 10,000.</summary>
    private const double LeastGainInChiSquared = 45;

    /// <summary>The share by which a patch must differ to contradict. A judgement: about 1 ΔE00.</summary>
    private const double LeastContradiction = 0.04;

    /// <summary>The same in standard errors.</summary>
    private const double LeastContradictionSigmas = 5;

    /// <summary>A term's prior standard deviation. It only keeps the equations solvable.</summary>
    private const double TermSpread = 1;

    /// <summary>A judgement: the model is nearly linear, and the weights settle in a few rounds.</summary>
    private const int Rounds = 12;

    /// <summary>A change in a term that ends the rounds. A judgement: a small part of any patch's error.</summary>
    private const double SettledStep = Repeatability / 1000;

    /// <summary>The χ² at which a patch has half its say, over the median one (Cauchy's weights).</summary>
    private const double HalfWeightRatio = 4;

    /// <summary>The median of χ² with three degrees of freedom.</summary>
    private const double MedianChiSquared = 2.37;

    private readonly ChartReadings target;
    private readonly int[] shared;
    private readonly Triple white;
    private readonly double[] terms = new double[AllTerms];

    /// <summary>By patch, and within that by channel.</summary>
    private readonly double[][] shapes;

    /// <summary>By patch. They follow from the terms, and are kept because a fit asks for each many times.</summary>
    private readonly Triple[] gains;

    private FrameMatch(ChartReadings frame, ChartReadings target, double[][] shapes, int[] shared)
    {
        Frame = frame;
        this.target = target;
        this.shapes = shapes;
        this.shared = shared;
        white = Triple.Of(channel => target.Patches.Max(patch => patch.Rgb.Vector[channel]));
        gains = [.. Enumerable.Repeat(Triple.One, shapes.Length / 3)];
    }

    public ChartReadings Frame { get; }

    /// <summary>Whether the frames differ by more than a gain in each channel.</summary>
    public bool IsRelit { get; private set; }

    /// <summary>The gain in the middle of the chart, averaged over the channels.</summary>
    public double Gain => ChannelGains.Sum / 3;

    /// <summary>The frame's colour over the target's.</summary>
    public Triple Color => Triple.One * Gain / ChannelGains;

    /// <summary>How far the frames' colours are apart, as a share.</summary>
    public double ColorDifference => Color.Max / Color.Min - 1;

    /// <summary>The patches that differ even so.</summary>
    public int[] Contradicted => field ??= shared.Length < LeastPatches ? [] : Array.FindAll(shared, IsContradicted);

    /// <summary>The largest share by which one of those is darker in one frame than in the other.</summary>
    public double LargestContradiction =>
        Contradicted.Select(patch => Contrast(Matched(patch), TargetOf(patch)).Max).DefaultIfEmpty().Max();

    private Triple ChannelGains { get; set; } = Triple.One;

    public static FrameMatch Of(ChartReadings frame, ChartReadings target, ChartLayout layout)
    {
        bool IsShared(int patch) => frame.Patches[patch].IsSound && target.Patches[patch].IsSound;

        int[] shared = [.. Enumerable.Range(0, layout.Count).Where(IsShared)];
        double[][] shapes = [.. Enumerable.Range(0, 3 * layout.Count).Select(i => Shapes(layout, i / 3, i % 3))];
        var plain = new FrameMatch(frame, target, shapes, shared);
        if (ReferenceEquals(frame, target) || shared.Length == 0)
            return plain;

        plain.Fit(GainTerms);
        if (shared.Length < LeastPatches)
            return plain;

        var relit = new FrameMatch(frame, target, shapes, shared) { IsRelit = true };
        relit.Fit(AllTerms);

        // Each further term keeps some of the target's noise, so they are used only where they are needed.
        double scatter = relit.Scatter();
        int[] believed = [.. shared.Except(relit.Contradicted)];
        double gained = believed.Sum(patch => plain.ChiSquared(patch) - relit.ChiSquared(patch)) / scatter;
        return gained > LeastGainInChiSquared ? relit : plain;
    }

    /// <summary>What the frame's patch would have read in the target.</summary>
    public Triple Matched(int patch)
    {
        Triple offset =
            new Triple(terms[FirstOffset], terms[FirstOffset + 1], terms[FirstOffset + 2]) * white / ChannelGains;
        return (Frame.Patches[patch].Rgb.Vector + offset) * GainAt(patch);
    }

    public Triple GainAt(int patch) => gains[patch];

    private static Triple Contrast(Triple first, Triple second) =>
        Triple.Of(channel => 1 - Math.Min(first[channel], second[channel]) / Math.Max(first[channel], second[channel]));

    /// <summary>
    /// Each term's part in the logarithm of the gain. The shade has a cubic, so that it can follow bands on four rows.
    /// </summary>
    private static double[] Shapes(ChartLayout layout, int patch, int channel)
    {
        (double x, double y) = layout.UnitPositionOf(patch);
        double[] shade = [x, y, x * x, x * y, y * y, y * y * y];
        double[] cast = [x, y, x * x + y * y];

        var shapes = new double[AllTerms];
        shapes[channel] = 1;
        shade.CopyTo(shapes, FirstShade);
        if (channel != ColorPattern.Green)
            cast.CopyTo(shapes, FirstShade + ShadeTerms + (channel == ColorPattern.Red ? 0 : CastTerms));
        return shapes;
    }

    /// <summary>Gauss-Newton on the first terms, with less say for the patches that miss most.</summary>
    private void Fit(int count)
    {
        for (int channel = 0; channel < GainTerms; channel++)
        {
            double ratio = shared
                .Select(patch => (TargetOf(patch) / Frame.Patches[patch].Rgb.Vector)[channel])
                .Median();
            terms[channel] = ratio > 0 && double.IsFinite(ratio) ? Math.Log(ratio) : 0;
        }
        UpdateGains();

        for (int round = 0; round < Rounds; round++)
        {
            double[]? step = Linearize(count).Solve();
            if (step is null || !step.All(double.IsFinite))
                return;

            for (int term = 0; term < count; term++)
                terms[term] += Math.Clamp(step[term], -TermSpread, TermSpread);
            UpdateGains();

            if (step.All(change => Math.Abs(change) < SettledStep))
                return;
        }
    }

    private void UpdateGains()
    {
        double GainOf(int shape) => Math.Exp(TensorPrimitives.Dot(shapes[shape], terms));

        ChannelGains = Triple.Of(channel => Math.Exp(terms[channel]));
        for (int patch = 0; patch < gains.Length; patch++)
            gains[patch] = new Triple(GainOf(3 * patch), GainOf(3 * patch + 1), GainOf(3 * patch + 2));
    }

    private NormalEquations Linearize(int count)
    {
        var equations = new NormalEquations(count);
        for (int term = GainTerms; term < count; term++)
            equations.AddPrior(term, 1 / (TermSpread * TermSpread), -terms[term]);

        Span<double> slopes = stackalloc double[AllTerms];
        double halfWeight = HalfWeightRatio * MedianChiSquared * Scatter();
        foreach (int patch in shared)
        {
            Triple matched = Matched(patch);
            Triple weight = Triple.One / Variance(patch) / (1 + ChiSquared(patch) / halfWeight);
            Triple offsetSlope = white * GainAt(patch) / ChannelGains;

            for (int channel = 0; channel < 3; channel++)
            {
                TensorPrimitives.Multiply(shapes[3 * patch + channel], matched[channel], slopes);
                slopes[FirstOffset + channel] = offsetSlope[channel];
                equations.Add(slopes[..count], (TargetOf(patch) - matched)[channel], weight[channel]);
            }
        }
        return equations;
    }

    /// <summary>The usual patch's χ² over that of noise, and at least 1. A table may not state its noise.</summary>
    private double Scatter() => Math.Max(1, shared.Select(ChiSquared).Median() / MedianChiSquared);

    private bool IsContradicted(int patch)
    {
        Triple miss = (Matched(patch) - TargetOf(patch)).Map(Math.Abs);
        Triple ofNoise = Variance(patch).Map(Math.Sqrt) * LeastContradictionSigmas;
        Triple visible = ScaleOf(patch) * LeastContradiction;
        return Triple.Of(channel => miss[channel] - Math.Max(ofNoise[channel], visible[channel])).Max > 0;
    }

    private double ChiSquared(int patch)
    {
        Triple miss = Matched(patch) - TargetOf(patch);
        return (miss * miss / Variance(patch)).Sum;
    }

    private Triple Variance(int patch)
    {
        Triple ofFrame = Frame.Patches[patch].Error * ChannelGains;
        Triple ofTarget = target.Patches[patch].Error;
        Triple ofRepeat = ScaleOf(patch) * Repeatability;
        return ofFrame * ofFrame + ofTarget * ofTarget + ofRepeat * ofRepeat;
    }

    private Triple ScaleOf(int patch) => TargetOf(patch).Map(Math.Abs) + white * Toe;

    private Triple TargetOf(int patch) => target.Patches[patch].Rgb.Vector;
}
