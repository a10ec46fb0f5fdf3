using Characterize.Engine.Lighting;

namespace Characterize.Engine.CameraModel;

/// <summary>How far each thing that the model is told may be from the truth. The readings choose these.</summary>
/// <param name="Reference">
/// A white patch's spectrum from its reference, as a share. All lights see the same error.
/// </param>
/// <param name="Capture">A white patch's reading, as a share, beyond its noise and anew in each capture.</param>
/// <param name="Lamp">A multiple of the <see cref="LampDepartures"/>.</param>
/// <param name="Balance">A capture's red or blue gain, as a share: large if the captures were white-balanced.</param>
/// <param name="Camera">A multiple of the prior's variations: more than 1 for an unusual camera.</param>
internal sealed record ErrorSizes(double Reference, double Capture, double Lamp, double Balance, double Camera)
{
    /// <summary>
    /// The search multiplies or divides a size by this. A judgement: the curves hardly move within it.
    /// </summary>
    private const double Step = 1.6;

    /// <summary>
    /// The bounds are judgements, wide enough for any usable capture. A lamp's error never falls below the assumed one:
    /// what the lamps have in common looks just like a filter on the camera, so no readings can rule it out.
    /// </summary>
    private static readonly Size[] Sizes =
    [
        new(sizes => sizes.Infrared, (sizes, size) => sizes with { Infrared = size }, Least: 0.0005, Most: 1),
        new(sizes => sizes.Capture, (sizes, size) => sizes with { Capture = size }, Least: 0.0003, Most: 0.3),
        new(sizes => sizes.Reference, (sizes, size) => sizes with { Reference = size }, Least: 0.001, Most: 0.3),
        new(sizes => sizes.Lamp, (sizes, size) => sizes with { Lamp = size }, Least: 0.9, Most: 7),
        new(sizes => sizes.Balance, (sizes, size) => sizes with { Balance = size }, Least: 0.002, Most: 1),
        new(sizes => sizes.Camera, (sizes, size) => sizes with { Camera = size }, Least: 0.9, Most: 5),
    ];

    /// <summary>Where the search starts: a good capture of a fair chart.</summary>
    public static ErrorSizes Usual => new(Reference: 0.006, Capture: 0.003, Lamp: 1, Balance: 0.003, Camera: 1);

    /// <summary>The same for a camera with a slight <see cref="InfraredLeak"/>.</summary>
    public static ErrorSizes Leaking => Usual with { Infrared = 0.004 };

    /// <summary>A multiple of the <see cref="InfraredLeak"/>. The search leaves it at 0 if it starts there.</summary>
    public double Infrared { get; init; }

    /// <summary>The sizes under which the readings are most likely, by a walk from these along each in turn.</summary>
    /// <param name="surprise">Minus twice the log of the marginal likelihood.</param>
    public ErrorSizes MostLikely(Func<ErrorSizes, double> surprise)
    {
        var best = new Candidate(this, surprise(this));
        foreach (Size size in Sizes)
        {
            Candidate larger = Walk(best, size, Step, surprise);
            best = larger == best ? Walk(best, size, 1 / Step, surprise) : larger;
        }
        return best.Sizes;
    }

    /// <summary>Multiplies one size again and again, for as long as the readings become more likely.</summary>
    private static Candidate Walk(Candidate from, Size size, double factor, Func<ErrorSizes, double> surprise)
    {
        while (true)
        {
            double next = size.Of(from.Sizes) * factor;
            if (next < size.Least || next > size.Most)
                return from;

            ErrorSizes sizes = size.With(from.Sizes, next);
            var trial = new Candidate(sizes, surprise(sizes));
            if (!(trial.Surprise < from.Surprise))
                return from;

            from = trial;
        }
    }

    private sealed record Candidate(ErrorSizes Sizes, double Surprise);

    private sealed record Size(
        Func<ErrorSizes, double> Of,
        Func<ErrorSizes, double, ErrorSizes> With,
        double Least,
        double Most
    );
}
