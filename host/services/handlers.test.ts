import { expect, it } from 'vitest';
import { listServices } from '../../core/serve.ts';
import { NAME, project, served } from '../../core/services/testing/services.ts';
import { askNameService } from '../../core/services/vns/client.ts';
import { leaves } from '../../core/services/xtalk/frame.ts';
import { testHost } from '../testing/host.ts';

it("lists another program's services, with the statistics of those that answer", async () => {
  const {
    vns: { host, port },
    service,
    deployment,
  } = await served('Vinci');
  const vns = { host, port };
  const { ask } = testHost();
  const [row] = (await ask('services.view', { vns })).services;
  expect(row).toMatchObject({ name: NAME, state: 'answering', statistics: { instances: 1 } });
  expect(await ask('services.client', { id: row.id, vns })).toMatchObject({
    uri: NAME,
    resourceType: 'AnalysisEngine',
  });
  await expect(ask('services.stop', { id: row.id })).rejects.toMatchObject({ code: 'unknown-service' });
  await deployment.close();
  await askNameService(vns, 'addservice', [
    { name: 'SERVICE', children: leaves({ NAME, HOST: host, PORT: service.port }) },
  ]);
  expect((await ask('services.view', { vns })).services).toMatchObject([{ state: 'silent' }]);
});

it('starts a name service for the first service, replaces one of the same name, and ends all with the host', async () => {
  const { file, callsOf } = project();
  const { ask, close } = testHost();
  const { vns } = await ask('services.start', { file, vns: { host: 'localhost', port: 0 }, httpPort: 0 });
  await ask('services.start', { file, vns, httpPort: 0 });
  expect(await ask('services.view', { vns })).toMatchObject({ ownNameService: vns, services: [{ state: 'own' }] });
  expect(await listServices(vns)).toHaveLength(1);
  await close();
  expect(callsOf('destroy')).toHaveLength(2);
  await expect(listServices(vns)).rejects.toMatchObject({ code: 'service-down' });
});
