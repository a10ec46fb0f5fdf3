using System.Numerics.Tensors;
using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// All shots of one chart by one camera. A reading is gain × Σ (reflectance + veil) × lamp × sensitivity over the
/// wavelengths. The unknowns are the amount of each of the prior's variations, then each shot's
/// <see cref="ShotTerms"/>.
/// </summary>
internal sealed record ModelProblem(CameraPrior Prior, Triple Gains, ModelShot[] Shots)
{
    /// <summary>Whether the prior's last variations are those of an <see cref="InfraredLeak"/>.</summary>
    public bool AllowsLeak { get; private init; }

    public int CurveUnknowns => Prior.Variations.Length;

    public int Unknowns => CurveUnknowns + Shots.Length * ShotTerms.Count;

    private int LeakUnknowns => AllowsLeak ? InfraredLeak.Variations.Length : 0;

    /// <summary>
    /// A patch may be lighter or darker than its reference as a whole, and in any part of the spectrum.
    /// </summary>
    private static Spectrum[] ReferenceShapes => field ??= [Spectrum.Ones, .. LampDepartures.Bumps];

    public static ModelProblem Of(IReadOnlyList<ChartFit> fits, CameraPrior prior)
    {
        Triple gains = ModelShot.GainsOf(fits, prior);
        return new ModelProblem(prior, gains, [.. fits.Select(fit => ModelShot.Of(fit, prior, gains))]);
    }

    public ModelProblem WithLeak() =>
        this with
        {
            Prior = Prior with { Variations = [.. Prior.Variations, .. InfraredLeak.Variations] },
            AllowsLeak = true,
        };

    public ShotTerms TermsOf(int shot, double[] unknowns) => new(unknowns.AsMemory(FirstTermOf(shot), ShotTerms.Count));

    /// <summary>Each unknown's standard deviation before the readings are seen.</summary>
    public double[] Spreads(ErrorSizes sizes) =>
        [
            .. Enumerable.Repeat(sizes.Camera, CurveUnknowns - LeakUnknowns),
            .. Enumerable.Repeat(sizes.Infrared, LeakUnknowns),
            .. Shots.SelectMany(shot => ShotTerms.Spreads(sizes, shot.LampError)),
        ];

    /// <summary>The readings as linear functions of the unknowns, exact at <paramref name="about"/>.</summary>
    public PatchEquations[] Linearize(double[] about)
    {
        Spectrum[] curves = Prior.CurvesAt(about);
        LitCurves[] lit =
        [
            .. Shots.Select((shot, index) => LitCurves.Of(curves, TermsOf(index, about).TrueLamp(shot.Lamp))),
        ];
        IEnumerable<int> patches = Shots.SelectMany(shot => shot.Fit.ObservedPatches).Distinct().Order();

        List<PatchEquations> equations = [];
        foreach (int index in patches)
        {
            Spectrum reflectance = Shots[0].Fit.Chart.Reflectances[index];
            var state = new PatchState(about, reflectance, ErrorScaleOf(reflectance), LeakErrorOf(reflectance));

            List<ReadingEquation> readings = [];
            for (int shot = 0; shot < Shots.Length; shot++)
            {
                if (Shots[shot].UsedPatch(index) is { } patch)
                    readings.AddRange(Linearize(state, shot, lit[shot], patch));
            }
            if (readings.Count > 0)
                equations.Add(new PatchEquations(index, [.. readings]));
        }
        return [.. equations];
    }

    private static Spectrum ErrorScaleOf(Spectrum reflectance) =>
        Spectrum.OfBands(band => ReadingModel.ErrorRelativeToWhite(reflectance[band]));

    private Spectrum? LeakErrorOf(Spectrum reflectance) =>
        AllowsLeak && !Shots[0].Fit.Chart.IsMeasured ? InfraredLeak.ErrorOf(reflectance) : null;

    private int FirstTermOf(int shot) => CurveUnknowns + shot * ShotTerms.Count;

    private ReadingEquation[] Linearize(PatchState state, int shot, LitCurves lit, FitPatch patch)
    {
        ShotTerms terms = TermsOf(shot, state.Unknowns);
        Triple gain = terms.GainAt(patch.Site.Position);
        Triple reading = Shots[shot].ReadingOf(patch);
        Triple noise = Shots[shot].NoiseOf(patch);

        Span<double> veiled = stackalloc double[Spectrum.Count];
        Span<double> stimulus = stackalloc double[Spectrum.Count];
        Span<double> response = stackalloc double[Spectrum.Count];
        TensorPrimitives.Add(state.Reflectance.Values, terms.VeilShare, veiled);
        TensorPrimitives.Multiply(veiled, lit.Lamp.Values, stimulus);

        var equations = new ReadingEquation[3];
        for (int channel = 0; channel < 3; channel++)
        {
            // Everything is in proportion to the gain, which is applied last.
            Spectrum whiteResponse = lit.Curves[channel];
            TensorPrimitives.Multiply(veiled, whiteResponse.Values, response);

            var slopes = new double[Unknowns];
            for (int index = 0; index < CurveUnknowns; index++)
            {
                if (Prior.Variations[index].Channels[channel] is { } variation)
                    slopes[index] = Sums.Dot(stimulus, variation.Values);
            }
            SetShotSlopes(slopes.AsSpan(FirstTermOf(shot)), channel, patch.Site.Position, response, whiteResponse.Sum);
            TensorPrimitives.Multiply(slopes, gain[channel], slopes);

            // A reading is in proportion to its level, so its slope with that is the reading itself.
            double predicted = slopes[FirstTermOf(shot) + ShotTerms.Level];
            double white = Shots[shot].White[channel];
            equations[channel] = new ReadingEquation(
                shot,
                slopes,
                Value: reading[channel] - predicted + Sums.Dot(slopes, state.Unknowns),
                ReferenceSlopes(state, whiteResponse, gain[channel]),
                ErrorScale: white * ReadingModel.ErrorRelativeToWhite(reading[channel] / white),
                noise[channel]
            );
        }
        return equations;
    }

    private static double[] ReferenceSlopes(PatchState state, Spectrum whiteResponse, double gain)
    {
        Span<double> scaled = stackalloc double[Spectrum.Count];
        TensorPrimitives.Multiply(state.ErrorScale.Values, whiteResponse.Values, scaled);

        var slopes = new double[ReferenceShapes.Length];
        for (int shape = 0; shape < slopes.Length; shape++)
            slopes[shape] = gain * Sums.Dot(scaled, ReferenceShapes[shape].Values);
        return state.LeakError is null ? slopes : [.. slopes, gain * whiteResponse.Dot(state.LeakError)];
    }

    private static void SetShotSlopes(
        Span<double> slopes,
        int channel,
        Point position,
        ReadOnlySpan<double> response,
        double white
    )
    {
        double predicted = TensorPrimitives.Sum(response);
        slopes[ShotTerms.Level] = predicted;
        slopes[ShotTerms.RedGain] = channel == 0 ? predicted : 0;
        slopes[ShotTerms.BlueGain] = channel == 2 ? predicted : 0;
        slopes[ShotTerms.Veil] = white;
        slopes[ShotTerms.TiltX] = predicted * position.X;
        slopes[ShotTerms.TiltY] = predicted * position.Y;
        for (int shape = 0; shape < LampDepartures.Shapes.Count; shape++)
            slopes[ShotTerms.FirstLampTerm + shape] = Sums.Dot(response, LampDepartures.Shapes[shape].Values);
    }

    /// <summary>What a patch's equations in every shot have in common.</summary>
    /// <param name="Unknowns">Where the equations are exact.</param>
    /// <param name="Reflectance">The patch's reference.</param>
    /// <param name="ErrorScale">The size of each of the <see cref="ReferenceShapes"/> on it, band by band.</param>
    /// <param name="LeakError">One more way in which it may differ, if a leak would see that.</param>
    private sealed record PatchState(double[] Unknowns, Spectrum Reflectance, Spectrum ErrorScale, Spectrum? LeakError);

    /// <summary>A shot's lamp, and each of the camera's curves times it.</summary>
    private sealed record LitCurves(Spectrum Lamp, Spectrum[] Curves)
    {
        public static LitCurves Of(Spectrum[] curves, Spectrum lamp) => new(lamp, Array.ConvertAll(curves, lamp.Times));
    }
}
