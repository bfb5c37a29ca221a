import { join } from 'node:path';
import { PACKAGE_ROOT, VERSION } from '@assent/startup';
import { SERVICE_NAMES, waitFor } from '@assent/test-stack';
import { startControlPlane } from './support/control-plane';
import { folderWith, hasProgram, run } from './support/shell';
import { RELEASES } from './upgrade/releases';

const ACCEPTED = { code: 0, stderr: '' };

(hasProgram('kube-apiserver') ? describe : describe.skip)('on a real API server, at the restricted level', () => {
  let kubectl: Awaited<ReturnType<typeof startControlPlane>>;
  beforeAll(async () => {
    kubectl = await startControlPlane();
  });

  const apply = (root: string, overlay: string) =>
    kubectl('apply', '--validate=strict', '-k', join(root, 'deploy', overlay));
  const remove = (overlay: string) =>
    kubectl('delete', '--cascade=foreground', '-k', join(PACKAGE_ROOT, 'deploy', overlay));
  const podsAreAdmitted = (overlay: string) =>
    waitFor('a pod of each workload', async () => {
      const { items } = JSON.parse((await kubectl('get', 'pods', '--output=json')).stdout);
      const current = items.filter(
        ({ spec }) => !/assent:/.test(spec.containers[0].image) || spec.containers[0].image.endsWith(VERSION),
      );
      const names = [...SERVICE_NAMES, 'migrate', ...(overlay === 'trial' ? ['postgres', 'nats'] : [])];
      return names.every((name) => current.some(({ metadata }) => metadata.name.includes(name)));
    });

  test('a pod that is not restricted is refused', async () => {
    expect((await kubectl('run', 'root', '--image=none')).stderr).toContain('violates PodSecurity "restricted');
  });

  describe.each(['trial', 'production'])('the %s overlay', (overlay) => {
    afterEach(() => remove(overlay));

    test('applies, twice, and its pods are admitted', async () => {
      expect([await apply(PACKAGE_ROOT, overlay), await apply(PACKAGE_ROOT, overlay)]).toMatchObject([
        ACCEPTED,
        ACCEPTED,
      ]);
      await podsAreAdmitted(overlay);
    });

    test.each(RELEASES)('applies over that of %s, as the manual says', async (commit) => {
      const old = folderWith();
      await run(['git', 'archive', `--output=${old}/deploy.tar`, commit, 'deploy']);
      await run(['tar', '-xf', 'deploy.tar'], { cwd: old });
      expect(await apply(old, overlay)).toMatchObject(ACCEPTED);

      await kubectl('delete', 'job', 'assent-migrate', '--ignore-not-found');
      expect(await apply(PACKAGE_ROOT, overlay)).toMatchObject(ACCEPTED);
      await podsAreAdmitted(overlay);
    });
  });
});
