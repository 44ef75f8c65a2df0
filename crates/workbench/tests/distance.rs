//! Distances on plain labels, their stored form, and polygons.

use workbench::distance::{
    Options, Report, Search, Shard, of_matrix, of_parity_checks, toric_keys,
};
use workbench::{BigUint, Code, Field, Keys, Limits, Settings, Spec, Symbols};

const RECORD: &str = "0,3;0,4;1,1;1,3;2,3;2,5;3,0;3,1;3,2;3,3;4,0;5,2;5,5";

fn keys(pairs: &[(&str, &str)]) -> Keys {
    pairs.iter().fold(Keys::new(), |keys, &(name, value)| keys.with(name, value).unwrap())
}

fn code(pairs: &[(&str, &str)]) -> Code {
    Code::new(&keys(pairs)).unwrap()
}

fn shard(code: &Code, index: u64) -> String {
    let options = Options::default().with_shard(Shard::new(index, 2).unwrap());
    code.minimum_distance(&options).unwrap().to_json(None)
}

fn merged(text: String) -> workbench::Result<Report> {
    assert!(Report::is_start(text.as_bytes()));
    Report::combine(Report::read_all(std::io::Cursor::new(text))?)
}

#[test]
fn stored_shards_add_up_to_a_proof() {
    let record = code(&[("field", "8"), ("torus", "2"), ("monomials", RECORD)]);
    let first = merged(shard(&record, 1)).unwrap();
    assert_eq!(first.value(), None);
    let whole = merged(first.to_json(None) + "\n" + &shard(&record, 2)).unwrap();
    assert_eq!(whole.value(), Some(27));
    assert_eq!(Some(record.encode(&whole.message().unwrap()).unwrap()), whole.codeword());

    let other = code(&[("code", "joyner")]);
    let mixed = merged(shard(&record, 1) + &shard(&other, 2)).unwrap_err();
    assert!(mixed.to_string().contains("different fingerprints"));
    let forged = merged(shard(&other, 1).replace("\"upper\":28", "\"upper\":29")).unwrap_err();
    assert!(forged.to_string().contains("no witness of the weight 29"));
}

#[test]
fn a_witness_is_written_in_the_basis_of_the_code() {
    let code = Code::new(&keys(&[("code", "ccsds")]).with("dual-basis", true).unwrap()).unwrap();
    let report = code.minimum_distance(&Options::default()).unwrap();
    assert_eq!(report.value(), Some(33));
    assert_eq!(Some(code.encode(&report.message().unwrap()).unwrap()), report.codeword());
}

#[test]
fn parity_checks_give_the_distance_of_their_kernel() {
    let of_checks = |rows: &[&[u64]]| {
        let mut rows = rows.iter().map(|row| Ok(Symbols::from(row.to_vec())));
        of_parity_checks(&Field::new(2).unwrap(), &mut rows, &Options::default()).unwrap()
    };
    let hamming =
        of_checks(&[&[1, 0, 0, 1, 1, 0, 1], &[0, 1, 0, 1, 0, 1, 1], &[0, 0, 1, 0, 1, 1, 1]]);
    assert_eq!(hamming.value(), Some(3));
    assert_eq!(hamming.message().unwrap().to_vec(), hamming.codeword().unwrap().to_vec()[3..]);
    assert_eq!(of_checks(&[&[0, 0, 0]]).value(), Some(1));
    let zero_code = of_checks(&[&[1, 1], &[0, 1]]);
    assert_eq!((zero_code.value(), zero_code.codeword()), (Some(3), None));
}

#[test]
fn a_bad_matrix_is_refused_with_its_cause() {
    let refusal = |rows: Vec<Symbols>, limits| {
        let options = Options::default().with_limits(limits);
        of_matrix(&Field::new(5).unwrap(), &mut rows.into_iter().map(Ok), &options).unwrap_err()
    };
    let row = |labels: &[u64]| Symbols::from(labels.to_vec());
    let cases = [
        (vec![], "no entries"),
        (vec![row(&[1, 2]), row(&[1, 2, 3])], "3"),
        (vec![row(&[1, 7])], "7"),
        (vec![row(&[1, 2]).with_erasures([1]).unwrap()], "erasure"),
    ];
    for (rows, cause) in cases {
        assert!(refusal(rows, Limits::default()).to_string().contains(cause), "{cause}");
    }
    assert!(refusal(vec![row(&[1; 99]); 99], Limits::default().with_memory(1e3)).limit().is_some());
}

#[test]
fn the_keys_of_a_found_code_rebuild_it() {
    let findings =
        Search::new(7, 2, 5).unwrap().with_distance(24).run(&Options::default()).unwrap();
    let found = &findings.codes()[0];
    let spec = Spec::new(&toric_keys(&Field::new(7).unwrap(), found)).unwrap();
    assert_eq!(spec.info(&Settings::default()).unwrap().distance, Some(found.distance().into()));
}

#[test]
fn a_polygon_names_the_code_of_its_lattice_points() {
    let polygon =
        Spec::new(&keys(&[("field", "8"), ("polygon", "[[1,0],[0,1],[-1,-1]]")])).unwrap();
    let listed = code(&[("field", "8"), ("torus", "2"), ("monomials", "0,0;0,1;1,0;6,6")]);
    let reloaded = Spec::from_toml(&polygon.to_toml()).unwrap();
    assert!(reloaded.monomials().iter().eq(listed.spec().monomials().iter()));
    let off_the_torus = Spec::new(&keys(&[("field", "8"), ("sizes", "7,7"), ("polygon", "0,0")]));
    assert!(off_the_torus.unwrap_err().to_string().contains("--torus 2"));
}

/// The Hamming code has n·(n − 1)·(n − 2)/24 words of weight 4 once it is extended, and the dual
/// of RM(2, m) has as many words of weight 8 as there are flats of dimension 3.
#[test]
fn the_duals_of_closed_forms_have_their_weights() {
    let counts = |reed_muller| {
        let code = code(&[("field", "2"), ("reed-muller", reed_muller)]);
        code.weight_distribution(&Settings::default()).unwrap().counts().to_vec()
    };
    assert_eq!(counts("7,9")[4], BigUint::from(512u32 * 511 * 510 / 24));
    assert_eq!(counts("6,9")[8], BigUint::from(64u64 * 511 * 510 * 508 / (7 * 6 * 4)));
}
