//! The checks of the shared problems. They stand here since a test in `benches` compiles criterion.

use benches::{Decode, File, Task};
use gf::Kernel;
use listdec::Method;

#[test]
fn right_answers_pass_and_altered_ones_fail() {
    let code = "field=2 reed-muller=2,5";
    let file = File { k: 239, blocks: 3 };
    for task in [
        Task::Encode { code, words: 2 },
        Task::Soft { code },
        Task::Protect(file),
        Task::Repair { file, errors: 8 },
        Task::Batch { file, errors: 8 },
        Task::Distance { code, distance: 8, plain: true },
        Task::Hierarchy { code },
        Task::Product { n: 20 },
        Task::Reduce { q: 64, n: 30 },
    ] {
        let instance = task.instance().unwrap();
        let mut answers = task.solver(&instance, Kernel::best()).unwrap().answers().unwrap();
        instance.check(&answers).unwrap();
        answers[0][0] ^= 1;
        assert!(instance.check(&answers).is_err() && instance.check(&[]).is_err(), "{task:?}");
    }
}

#[test]
fn a_list_must_hold_the_sent_word_once() {
    let task = Task::Decode(Decode::new("field=16 torus=1 degree=8", Method::Gmd, 0));
    let clean = task.instance().unwrap();
    let [sent, other] = [0, 1].map(|index| clean.inputs()[index].to_vec());
    clean.check(std::slice::from_ref(&sent)).unwrap();
    for wrong in [Vec::new(), sent.repeat(2), sent[1..].to_vec(), other] {
        assert!(clean.check(&[wrong]).is_err());
    }
}
