using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;
using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Engine.Profiles;

/// <summary>
/// Our ForwardMatrices and maps under another profile's ColorMatrices. Those decide the white that a reader finds for
/// a neutral, and so the shares in which it blends. Each stored set is therefore a mixture of the fitted ones, solved
/// so that the reader's blend at each light's neutral is that light's own fit.
/// </summary>
internal sealed class BorrowedBlend
{
    /// <summary>Of <see cref="Gain"/>. A judgement: beyond it, a fit's noise would rule the other whites.</summary>
    private const double LargestGain = 8;

    /// <summary>How far a solved share may be from 0 or 1. Only rounding is allowed for.</summary>
    private const double ShareTolerance = 1e-6;

    private readonly DngProfile own;
    private readonly BorrowedMatrices borrowed;
    private readonly DngCalibration[] sets;

    /// <summary>A row for each stored set, and a column for each fitted light. Each row sums to 1.</summary>
    private readonly Matrix<double> mixtures;

    /// <param name="own">The profile as it was fitted.</param>
    /// <param name="lights">Its lights, in the same order.</param>
    /// <param name="borrowed">The ColorMatrices to put in.</param>
    public BorrowedBlend(DngProfile own, IReadOnlyList<Calibration> lights, BorrowedMatrices borrowed)
    {
        this.own = own;
        this.borrowed = borrowed;

        DngProfile lender = new DngProfile(borrowed.File, [.. SetsOf(borrowed, own)]).Checked();
        sets = [.. lender.Calibrations];
        AtLights = [.. lights.Select(light => ModelAt(lender, light))];

        // With more sets than lights, the solution is the one nearest our own profile at the sets' whites.
        Matrix<double> shares = Rows(AtLights.Select(model => model.Weights));
        Matrix<double> start = Rows(sets.Select(set => CalibrationWeights.At(set.Illuminant.White, own.Calibrations)));
        Matrix<double> wanted = Matrix<double>.Build.DenseIdentity(lights.Count);
        mixtures = start + shares.PseudoInverse() * (wanted - shares * start);

        if (!((shares * mixtures - wanted).InfinityNorm() < ShareTolerance && Gain <= LargestGain))
        {
            throw new InputException(
                borrowed.File,
                $"by its ColorMatrices a reader cannot keep {Listing.Of([.. lights.Select(light => light.Label())])} "
                    + "apart, so one would get another's colours. Make the DCP for fewer lights, or ones further apart"
            );
        }
    }

    /// <summary>What a reader makes of each light's neutral.</summary>
    public DngColorModel[] AtLights { get; }

    /// <summary>
    /// The most times that a difference between the fits enters a stored set; 1 if none is extrapolated.
    /// </summary>
    public double Gain => mixtures.Enumerate().Max();

    public DngProfile Profile()
    {
        DngCalibration Stored(DngCalibration set, int index)
        {
            double[] mixture = [.. mixtures.Row(index)];
            return new DngCalibration(set.Illuminant, set.ColorMatrix, MixMatrices(mixture), MixMaps(mixture));
        }

        DngProfile mixed = own with
        {
            Calibrations = [.. sets.Select(Stored)],
            Signature = borrowed.Signature ?? own.Signature,
        };
        return mixed.Checked();
    }

    /// <summary>
    /// A lone matrix gives the same white balance under any illuminant, so it stands under each of ours.
    /// </summary>
    private static IEnumerable<DngCalibration> SetsOf(BorrowedMatrices borrowed, DngProfile own)
    {
        static DngCalibration Convert(BorrowedMatrix set)
        {
            DngIlluminant light =
                set.Illuminant == DngIlluminant.Other
                    ? DngIlluminant.OfWhite("other", set.White)
                    : DngIlluminant.Of(set.Illuminant);
            return new DngCalibration(light, set.ColorMatrix)
            {
                CameraCalibration = set.CameraCalibration ?? Matrix3.Identity,
            };
        }

        if (borrowed.Sets is [BorrowedMatrix lone])
            return own.Calibrations.Select(ours => Convert(lone) with { Illuminant = ours.Illuminant });

        return borrowed.Sets.Select(Convert);
    }

    private static DngColorModel ModelAt(DngProfile lender, Calibration light) =>
        Attempt.OrNull(() => DngColorModel.AtNeutral(lender, light.Neutral))
        ?? throw new InputException(
            lender.Source,
            $"by its ColorMatrices no light gives the neutral under {light.Label()}, so they are not this camera's"
        );

    private static Matrix<double> Rows(IEnumerable<double[]> rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    private Matrix3 MixMatrices(double[] mixture) =>
        own
            .Calibrations.Zip(mixture, (fit, share) => fit.ForwardMatrix!.Value.Scale(share))
            .Aggregate((sum, part) => sum.Plus(part));

    /// <summary>Every light has a map of one size, or none has any.</summary>
    private HueSatMap? MixMaps(double[] mixture)
    {
        if (own.Calibrations[0].Map is not { } first)
            return null;

        // Summed as differences, so that an entry which all the maps share stays exact, as those of grey must.
        float Mix(float entry, int index)
        {
            double mixed = entry;
            for (int light = 1; light < mixture.Length; light++)
                mixed += mixture[light] * (own.Calibrations[light].Map!.Entries[index] - entry);

            bool isScale = index % 3 != 0;
            return (float)(isScale ? Math.Max(mixed, 0) : mixed);
        }

        return first with
        {
            Entries = [.. first.Entries.Select(Mix)],
        };
    }
}
