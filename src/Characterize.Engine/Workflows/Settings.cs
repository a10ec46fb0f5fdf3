using Characterize.Engine.Captures;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Workflows;

/// <summary>How every command that reads a chart under a light goes about it.</summary>
internal sealed record ChartSettings(SamplingOptions Sampling, FitOptions Fit)
{
    /// <summary>Carries on in spite of errors, where there is a fit to carry on with.</summary>
    public bool Force { get; init; }

    /// <summary>The lights of the DCP, shot or not. If empty, they are chosen from the shot ones.</summary>
    public IReadOnlyList<Light> For { get; init; } = [];

    /// <summary>The result is only looked at and never stored, so its inputs are not hashed.</summary>
    public bool IsPreview { get; init; }
}

/// <summary>What the user says about a profile, besides its inputs.</summary>
internal sealed record ProfileLabels(string? Camera = null, string? SerialNumber = null, string? Lens = null)
{
    public const string UnknownCamera = CameraNames.Unknown;

    public ProfileNaming Naming { get; init; } = new();

    public ToneCurve? ToneCurve { get; init; }

    public BorrowedMatrices? ColorMatrices { get; init; }

    public Tolerances Tolerances { get; init; } = new();

    public Provenance Provenance { get; init; } = Provenance.Here;

    /// <summary>The fitted profile with what the user chose for its DCP.</summary>
    public CameraProfile ApplyTo(CameraProfile fitted)
    {
        if (fitted.Calibrations.Count == 0)
            return fitted;

        return MatrixBorrowing.ApplyTo(Naming.ApplyTo(fitted), ColorMatrices) with
        {
            ToneCurve = ToneCurve,
        };
    }
}

/// <summary>Where a result's files go. A null <paramref name="Report"/> means none.</summary>
internal sealed record OutputSettings(string Folder, Paper? Report = Paper.A4, int IccVersion = 2)
{
    /// <summary>Whether each light also gets a LUT ICC profile and a .cube file.</summary>
    public bool Luts { get; init; }

    /// <summary>A PNG for the head of the report.</summary>
    public byte[]? Logo { get; init; }

    public string PathOf(params string[] parts) => Path.Combine([Folder, .. parts]);
}
