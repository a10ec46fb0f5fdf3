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
        Spectrum[] lamps = [.. Shots.Select((shot, index) => TermsOf(index, about).TrueLamp(shot.Lamp))];
        IEnumerable<int> patches = Shots.SelectMany(shot => shot.Fit.ObservedPatches).Distinct().Order();

        List<PatchEquations> equations = [];
        foreach (int index in patches)
        {
            Spectrum reflectance = Shots[0].Fit.Chart.Reflectances[index];
            var state = new PatchState(about, curves, reflectance, ReferenceErrorsOf(reflectance));

            List<ReadingEquation> readings = [];
            for (int shot = 0; shot < Shots.Length; shot++)
            {
                if (Shots[shot].UsedPatch(index) is { } patch)
                    readings.AddRange(Linearize(state, shot, lamps[shot], patch));
            }
            if (readings.Count > 0)
                equations.Add(new PatchEquations(index, [.. readings]));
        }
        return [.. equations];
    }

    private Spectrum[] ReferenceErrorsOf(Spectrum reflectance)
    {
        Spectrum errorScale = Spectrum.OfBands(band => ReadingModel.ErrorRelativeToWhite(reflectance[band]));
        Spectrum[] errors = [.. ReferenceShapes.Select(errorScale.Times)];
        return AllowsLeak && !Shots[0].Fit.Chart.IsMeasured ? [.. errors, InfraredLeak.ErrorOf(reflectance)] : errors;
    }

    private int FirstTermOf(int shot) => CurveUnknowns + shot * ShotTerms.Count;

    private IEnumerable<ReadingEquation> Linearize(PatchState state, int shot, Spectrum lamp, FitPatch patch)
    {
        ShotTerms terms = TermsOf(shot, state.Unknowns);
        Triple gain = terms.GainAt(patch.Site.Position);
        Triple reading = Shots[shot].ReadingOf(patch);
        Triple noise = Shots[shot].NoiseOf(patch);
        double veil = terms.VeilShare;
        Spectrum stimulus = Spectrum.OfBands(band => (state.Reflectance[band] + veil) * lamp[band]);

        for (int channel = 0; channel < 3; channel++)
        {
            Spectrum received = stimulus.Scale(gain[channel]);
            Spectrum response = received.Times(state.Curves[channel]);
            Spectrum whiteResponse = lamp.Times(state.Curves[channel]).Scale(gain[channel]);

            var slopes = new double[Unknowns];
            for (int index = 0; index < CurveUnknowns; index++)
                slopes[index] = Prior.Variations[index].Channels[channel]?.Dot(received) ?? 0;
            SetShotSlopes(slopes.AsSpan(FirstTermOf(shot)), channel, patch.Site.Position, response, whiteResponse.Sum);

            double white = Shots[shot].White[channel];
            yield return new ReadingEquation(
                shot,
                slopes,
                Value: reading[channel] - response.Sum + Sums.Dot(slopes, state.Unknowns),
                ReferenceSlopes: Array.ConvertAll(state.ReferenceErrors, whiteResponse.Dot),
                ErrorScale: white * ReadingModel.ErrorRelativeToWhite(reading[channel] / white),
                noise[channel]
            );
        }
    }

    private static void SetShotSlopes(Span<double> slopes, int channel, Point position, Spectrum response, double white)
    {
        double predicted = response.Sum;
        slopes[ShotTerms.Level] = predicted;
        slopes[ShotTerms.RedGain] = channel == 0 ? predicted : 0;
        slopes[ShotTerms.BlueGain] = channel == 2 ? predicted : 0;
        slopes[ShotTerms.Veil] = white;
        slopes[ShotTerms.TiltX] = predicted * position.X;
        slopes[ShotTerms.TiltY] = predicted * position.Y;
        for (int shape = 0; shape < LampDepartures.Shapes.Count; shape++)
            slopes[ShotTerms.FirstLampTerm + shape] = response.Dot(LampDepartures.Shapes[shape]);
    }

    /// <summary>What a patch's equations in every shot have in common.</summary>
    private sealed record PatchState(
        double[] Unknowns,
        Spectrum[] Curves,
        Spectrum Reflectance,
        Spectrum[] ReferenceErrors
    );
}
